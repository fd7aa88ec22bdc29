using System.Text.RegularExpressions;
using EtoDaemon.Testing;

namespace EtoDaemon.Cli.Tests;

/// <summary>
/// Which top-level folders of a project import which. It reads the source, where an unused <c>using</c> does not compile.
/// Libraries that read the assembly miss constants and, in a release build, whatever is inside an async method.
/// </summary>
internal sealed partial class FolderImports
{
    private readonly List<Import> _imports = [];

    /// <param name="files">Each file's path within the project, and its text.</param>
    public FolderImports(string project, IEnumerable<(string Path, string Text)> files)
    {
        var sources = files
            .Where(file => file.Path.Contains('/', StringComparison.Ordinal))
            .Select(file => (file.Path, Folder: file.Path.Split('/')[0], Code: Comment().Replace(file.Text, "")))
            .ToList();
        Folders = [.. sources.Select(source => source.Folder).Distinct().Order()];
        Misplaced = [.. sources
            .Where(source => !Regex.IsMatch(source.Code, $@"\bnamespace {Regex.Escape(project)}\.{source.Folder}[.;]"))
            .Select(source => source.Path)];
        foreach (var folder in sources.GroupBy(source => source.Folder))
        {
            // A name that is qualified only in part, such as Hosting.Daemon, needs no using.
            var members = folder.SelectMany(source =>
                DeclaredType().Matches(source.Code).Select(match => match.Groups[1].Value).Concat(source.Path.Split('/')[1..^1]));
            var mention = new Regex($@"\b{Regex.Escape(project)}\.{folder.Key}\b|(?<![\w.]){folder.Key}\.({string.Join('|', members)})\b");
            _imports.AddRange(sources
                .Where(source => source.Folder != folder.Key && mention.IsMatch(source.Code))
                .Select(source => new Import(source.Path, source.Folder, folder.Key)));
        }
    }

    public IReadOnlyList<string> Folders { get; }

    /// <summary>Files whose namespace is not their folder's, which would hide their imports.</summary>
    public IReadOnlyList<string> Misplaced { get; }

    public static FolderImports Of(string project)
    {
        var folder = Repository.PathOf($"src/{project}");
        return new FolderImports(project, Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .Select(path => (path, File.ReadAllText(Path.Combine(folder, path)))));
    }

    /// <summary>Whatever breaks the rule that a folder imports only those before it in the list, which also rules out cycles.</summary>
    public List<string> Against(params string[] lowestFirst) =>
    [
        .. Folders.Except(lowestFirst).Select(folder => $"{folder} has no place in the list"),
        .. lowestFirst.Except(Folders).Select(folder => $"{folder} does not exist"),
        .. Misplaced.Select(path => $"{path} is not in its folder's namespace"),
        .. _imports
            .Where(import => Array.IndexOf(lowestFirst, import.To) > Array.IndexOf(lowestFirst, import.From))
            .Select(import => $"{import.File} imports {import.To}"),
    ];

    [GeneratedRegex(@"^\s*//.*$", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\b(?:class|struct|record|enum|interface)\s+([A-Z]\w*)")]
    private static partial Regex DeclaredType();

    private sealed record Import(string File, string From, string To);
}
