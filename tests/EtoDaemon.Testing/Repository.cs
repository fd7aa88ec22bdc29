namespace EtoDaemon.Testing;

/// <summary>Finds files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "EtoDaemon.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException($"No EtoDaemon.sln above {AppContext.BaseDirectory}.");
    }
}
