using System.Text.Json;
using EtoDaemon.Api;

namespace EtoDaemon.Cli.Importing;

/// <summary>Posts an import and reports what the daemon made of each event.</summary>
internal static class HttpImport
{
    public const string ReviseHint = "To make the order what the file says, import it with --revise.";

    public static async Task<int> SendAsync(DaemonClient daemon, ImportBatch batch, CancellationToken cancellation)
    {
        var outcomes = new List<EventReply>();
        foreach (var message in batch.Messages())
        {
            outcomes.AddRange(await daemon.PostAsync("events?wait=true", message, Read, cancellation));
        }

        var counts = outcomes.CountBy(outcome => outcome.Status)
            .Select(count => $"{count.Value} {(count.Key == EventReply.Repeat ? "imported before" : count.Key)}");
        Console.WriteLine(UserText.Printable($"Sent {batch.Description} to {daemon.Authority}: {string.Join(", ", counts)}."));
        var findings = FindingsOf(outcomes, batch, "is");
        findings.ThrowIfErrors();
        findings.Warnings.ToList().ForEach(CommandLine.Warn);
        if (outcomes.Exists(outcome => outcome.Status == EventReply.Stored))
        {
            CommandLine.Warn("the shop has not yet looked at the stored events; the board lists under Problems any that it rejects");
        }

        return CommandLine.Success;
    }

    /// <summary>Rejections are errors, and other reasons warnings.</summary>
    public static Findings FindingsOf(IEnumerable<EventReply> outcomes, ImportBatch batch, string verb)
    {
        var findings = new Findings();
        foreach (var outcome in outcomes.Where(outcome => outcome.Reason is not null && outcome.Status != EventReply.Repeat))
        {
            Action<string> record = outcome.Status == EventReply.Rejected ? findings.Error : findings.Warn;
            var hint = batch.CouldRevise && outcome.Reason!.Contains("was already placed", StringComparison.Ordinal)
                ? $" {ReviseHint}"
                : "";
            record($"event {UserText.Quote(outcome.Id ?? "")} {verb} {outcome.Status}: {outcome.Reason}{hint}");
        }

        return findings;
    }

    private static IReadOnlyList<EventReply>? Read(byte[] body) =>
        JsonSerializer.Deserialize<EventsReply>(body, ApiJson.Options)?.Events is [_, ..] events ? events : null;
}
