using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace EtoDaemon.Cli;

/// <summary>The daemon cannot be reached, or did not give the answer that was asked for.</summary>
internal sealed class DaemonException(string message) : Exception(message);

/// <summary>What every command shares: bad input ends it with a message and exit code 2.</summary>
internal static class CommandLine
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;

    /// <summary>A command reports bad input by throwing an <see cref="InputException"/>.</summary>
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // A file's name may start with @, so none is a response file.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command;
        var unknown = UnknownFlags(parsed);
        if (parsed.Action is ParseErrorAction || (unknown.Count > 0 && parsed.Action == command.Action))
        {
            Report(unknown.Count > 0 ? unknown : [.. parsed.Errors.Select(error => error.Message)]);
            Console.Error.WriteLine($"See: eto {(command == root ? "" : $"{command.Name} ")}--help");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(5) });
        }
        catch (InputException error)
        {
            Report(error.Errors);
            return BadInput;
        }
        catch (DaemonException failure)
        {
            return Fail(failure.Message);
        }
    }

    public static void AddOptions(this Command command, params IEnumerable<Option> options) => options.ToList().ForEach(command.Add);

    /// <summary>Reports a failure that is not the input's fault, and gives the exit code for it.</summary>
    public static int Fail(string message)
    {
        Report([message]);
        return Failure;
    }

    public static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static void Warn(string message) => Console.Error.WriteLine($"warning: {UserText.Printable(message)}");

    // The parser would take a misspelt flag for FILE, and then complain of the words after it.
    private static List<string> UnknownFlags(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var asArguments = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []).Select(token => token.Value);
        return parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash) ? [] : [.. asArguments.Concat(parsed.UnmatchedTokens)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Select(
                word =>
                    $"{UserText.Quote(word)} is not a flag of this command"
                    + $"{Spelling.Hint(word, command.Options.Select(option => option.Name))}")];
    }

    private static void Report(IReadOnlyList<string> errors)
    {
        foreach (var error in errors)
        {
            Console.Error.WriteLine(
                UserText.Printable(error.StartsWith(InputException.Note, StringComparison.Ordinal) ? error : $"error: {error}"));
        }
    }
}
