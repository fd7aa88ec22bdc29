namespace EtoDaemon.Shared;

/// <summary>Wrong settings. The message names each one, and start-up ends with exit code 2.</summary>
internal sealed class SettingException(string message) : Exception(message);

/// <summary>Reads the settings under <c>Eto__</c> and collects what is wrong with them, so that all of it is reported at once.</summary>
internal sealed class SettingsReader(IConfiguration configuration)
{
    private readonly IConfigurationSection _section = configuration.GetSection("Eto");
    private readonly HashSet<string> _known = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _errors = [];

    /// <summary>The names that have been read so far.</summary>
    public IReadOnlySet<string> Known => _known;

    public string? ConnectionString(string name) => Trimmed(configuration.GetConnectionString(name));

    /// <summary>Null where the setting is missing or empty.</summary>
    public string? Text(string name)
    {
        _known.Add(name);
        return Trimmed(_section[name]);
    }

    public double Number(string name, double standard, double least, double most) =>
        Parsed(name, standard, $"a number from {least} to {most}", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
                ? value
                : null);

    public int Whole(string name, int standard, int least, int most) =>
        Parsed(name, standard, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value : null);

    public T Choice<T>(string name, T standard)
        where T : struct, Enum =>
        Parsed(name, standard, $"one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}", text =>
            Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : null);

    /// <param name="message">A sentence that names the setting and holds no secret.</param>
    public void Refuse(string message) => _errors.Add(message);

    public void ThrowIfWrong()
    {
        if (_errors.Count > 0)
        {
            throw new SettingException(string.Join(Environment.NewLine, _errors));
        }
    }

    private static string? Trimmed(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private T Parsed<T>(string name, T standard, string expected, Func<string, T?> parse)
        where T : struct
    {
        if (Text(name) is not { } text)
        {
            return standard;
        }

        var value = parse(text);
        if (value is null)
        {
            Refuse($"Eto__{name} is '{LogText.Line(text)}'; it must be {expected}.");
        }

        return value ?? standard;
    }
}
