using System.Text.Json;
using EtoDaemon.Api;
using EtoDaemon.Planning;

namespace EtoDaemon.Cli.Importing;

/// <summary>Asks the daemon what an import would add, change and remove, and prints it.</summary>
internal static class HttpPreview
{
    private const int MostUnlistedNamed = 20;

    /// <summary>Null for an import that the daemon cannot try in one piece.</summary>
    /// <exception cref="DaemonException">Where it gives no preview.</exception>
    public static async Task<PreviewReply?> AskAsync(DaemonClient daemon, ImportBatch batch, CancellationToken cancellation) =>
        batch.IsForOneShop && batch.Messages().Take(2).ToList() is [var message]
            ? await daemon.PostAsync($"shops/{Uri.EscapeDataString(batch.Shop)}/preview", message, Read, cancellation)
            : null;

    /// <summary>
    /// Of two placings of one order, the daemon rejects the later. An edited order that is dated no later than the one that it has
    /// might thus take its place unnoticed.
    /// </summary>
    public static async Task RefuseReplacingAsync(DaemonClient daemon, ImportBatch orders, CancellationToken cancellation)
    {
        PreviewReply? preview;
        try
        {
            preview = await AskAsync(daemon, orders, cancellation);
        }
        catch (DaemonException)
        {
            // An earlier release has no preview, and any other cause shows when the import is sent.
            return;
        }

        var replaced =
            preview?.Differences.Where(each => (each.Task ?? each.Field) is not null).Select(each => each.Order).OfType<string>();
        if (replaced?.Distinct().Select(UserText.Quote).ToList() is [_, ..] ids)
        {
            throw new InputException(
                $"nothing was sent, since the daemon has {Words.List(ids)} with other content. {HttpImport.ReviseHint}");
        }
    }

    public static void Print(PreviewReply preview, TextWriter writer)
    {
        writer.WriteLine(preview.Summary);
        foreach (var (kind, order, task, _, text) in preview.Differences)
        {
            writer.WriteLine(
                UserText.Printable($"  {kind,-7}  {order}{(task is null ? "" : $"/{task}")}{(order is null ? "" : "  ")}{text}"));
        }

        if (preview.Unlisted.Count > 0)
        {
            writer.WriteLine(
                UserText.Printable($"Not in the file, and left as they are: {Words.List(preview.Unlisted, MostUnlistedNamed)}."));
        }
    }

    private static PreviewReply? Read(byte[] body) =>
        JsonSerializer.Deserialize<PreviewReply>(body, ApiJson.Options)
            is { Differences: not null, Unlisted: not null, Events: not null } reply
            ? reply
            : null;
}
