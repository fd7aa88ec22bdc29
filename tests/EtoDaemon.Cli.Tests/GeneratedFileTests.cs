using EtoDaemon.Specs;
using EtoDaemon.Testing;

namespace EtoDaemon.Cli.Tests;

public sealed class GeneratedFileTests
{
    [Fact]
    public async Task The_specs_and_the_TypeScript_types_are_what_the_code_gives()
    {
        var documents = await Documents.GenerateAsync();

        var stale = documents.Where(one => File.ReadAllText(Repository.PathOf(one.Key)) != one.Value).Select(one => one.Key).ToList();

        Assert.True(stale.Count == 0, $"Run ./run specs and commit what it writes. These are stale: {string.Join(", ", stale)}");
    }
}
