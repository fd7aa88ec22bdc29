using System.CommandLine;

namespace EtoDaemon.Cli;

/// <summary>The daemon's replanning without its services: a line in, a plan out.</summary>
internal sealed class ReplayCommand : Command
{
    private readonly InputFlags _input = new();
    private readonly SearchFlags _search = new();
    private readonly Flag _policy = Flag.OneOf<Policy>(
        "--policy", "warm, the default, replans as the daemon does; cold solves from nothing; shift only moves times once work has begun.");

    public ReplayCommand()
        : base("replay", "Prints the current plan after each line of events.")
    {
        Add(_input.File);
        this.AddOptions([_policy, .. _search.All, .. _input.All]);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var options = _search.Read(parsed) with { Policy = _policy.Choice<Policy>(parsed) ?? Policy.Warm };
        var path = parsed.GetRequiredValue(_input.File);
        var reading = _input.Read(parsed);
        using var stream = Files.Open(path);
        using var output = Console.OpenStandardOutput();
        var session = new ReplaySession(options, reading, CommandLine.Warn);
        foreach (var (line, message) in Messages(path, stream, reading))
        {
            output.Write([.. session.Take(line, message), (byte)'\n']);
            output.Flush();
        }

        return session.HasReadNothing
            ? throw new InputException($"{Files.NameOf(path)}: no line is a readable event")
            : CommandLine.Success;
    }

    // A pipe is read line by line, since its writer may be waiting for the plan. A file may be of any kind.
    private static IEnumerable<(int Line, ReadOnlyMemory<byte> Message)> Messages(string path, Stream stream, InputOptions reading)
    {
        if (!stream.CanSeek)
        {
            return JsonLines.Read(stream).Select(line => (line.Number, InputFile.ToUtf8(line.Bytes, reading.Sheet.Encoding)));
        }

        var bytes = Files.Read(path, stream);
        if (InputKinds.Of(path, bytes) == InputKind.Events)
        {
            return EventFile.Messages(InputFile.ToUtf8(bytes, reading.Sheet.Encoding));
        }

        var loaded = InputFlags.Warned(InputFile.Read(path, bytes, reading, InputFile.FolderOf(path)));
        return loaded.Events.Select((shopEvent, index) => (index + 1, (ReadOnlyMemory<byte>)EventWriter.ToBytes(shopEvent)));
    }
}
