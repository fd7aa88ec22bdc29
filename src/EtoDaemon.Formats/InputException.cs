namespace EtoDaemon.Formats;

/// <summary>Input that its author has to mend. Each error is one line that names the place and the value.</summary>
internal sealed class InputException(IReadOnlyList<string> errors) : Exception(string.Join('\n', errors))
{
    /// <summary>Begins a line that is no error itself, but may explain one.</summary>
    public const string Note = "note: ";

    public InputException(string error)
        : this([error])
    {
    }

    public IReadOnlyList<string> Errors => errors;

    /// <summary>The same errors, each with the name of its file.</summary>
    public InputException In(string file) => new([.. errors.Select(error =>
        error.StartsWith(Note, StringComparison.Ordinal) ? $"{Note}{file}: {error[Note.Length..]}" : $"{file}: {error}")]);
}
