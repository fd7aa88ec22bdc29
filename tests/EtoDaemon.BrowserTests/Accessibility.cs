using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace EtoDaemon.BrowserTests;

internal static class Accessibility
{
    /// <summary>Fails on whatever axe-core rates serious or critical in the page as it stands, and names the elements.</summary>
    public static async Task ExpectAccessibleAsync(this IPage page)
    {
        var found = (await page.RunAxe()).Violations
            .Where(violation => violation.Impact is "serious" or "critical")
            .SelectMany(violation => violation.Nodes.Take(3), (violation, node) => $"{violation.Id}: {violation.Help}: {node.Html}")
            .ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
