namespace EtoDaemon.Formats;

/// <summary>Opens the files that users name, where a failure is theirs to mend. A dash is standard input.</summary>
internal static class Files
{
    public const string StandardStream = "-";

    public static string NameOf(string path) => path == StandardStream ? "standard input" : path;

    public static Stream Open(string path) => Attempt(path, () =>
        path == StandardStream ? Console.OpenStandardInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    public static ReadOnlyMemory<byte> Read(string path)
    {
        using var stream = Open(path);
        return Read(path, stream);
    }

    /// <summary>Counts as it reads, since a pipe or a device has no length.</summary>
    public static ReadOnlyMemory<byte> Read(string path, Stream stream) => Attempt(path, () =>
    {
        var tooLarge = new InputException($"{NameOf(path)}: the file is over the limit of {Limits.InMegabytes(Limits.FileBytes)}");
        var length = stream.CanSeek ? stream.Length : 0;
        using var bytes = new MemoryStream(length <= Limits.FileBytes ? (int)length : throw tooLarge);
        var buffer = new byte[81_920];
        while (stream.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, bytes.Length + count <= Limits.FileBytes ? count : throw tooLarge);
        }

        return new ReadOnlyMemory<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    });

    public static void Write(string path, byte[] bytes) => Attempt(path, () =>
    {
        using var stream = path == StandardStream ? Console.OpenStandardOutput() : File.Create(path);
        stream.Write(bytes);
        return true;
    });

    private static T Attempt<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var cause = error switch
            {
                FileNotFoundException => "no such file",
                DirectoryNotFoundException => "no such file or folder",
                ArgumentException => "not a file's name",
                _ when Directory.Exists(path) => "is a folder, not a file",
                UnauthorizedAccessException => "permission denied",
                _ => error.Message,
            };
            throw new InputException($"{(path.Length == 0 ? "\"\"" : NameOf(path))}: {cause}");
        }
    }
}
