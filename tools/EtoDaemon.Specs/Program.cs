namespace EtoDaemon.Specs;

internal static class Program
{
    /// <param name="arguments">The root of the repository.</param>
    private static async Task Main(string[] arguments)
    {
        foreach (var (path, text) in await Documents.GenerateAsync())
        {
            var file = Path.Combine(arguments.Single(), path);
            if (!File.Exists(file) || await File.ReadAllTextAsync(file) != text)
            {
                await File.WriteAllTextAsync(file, text);
                Console.WriteLine($"Wrote {path}");
            }
        }
    }
}
