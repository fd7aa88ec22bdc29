using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using EtoDaemon.Formats;
using EtoDaemon.Formats.Json;
using EtoDaemon.Formats.Text;

namespace EtoDaemon.Cli.Importing;

/// <summary>Posts an import and reports what the daemon made of each event.</summary>
internal static class HttpImport
{
    private const string Route = "/api/events";

    public static async Task<int> SendAsync(Uri url, string? token, ImportBatch batch, CancellationToken cancellation)
    {
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });
        if (token is not null)
        {
            client.DefaultRequestHeaders.Authorization = token.All(c => c is > ' ' and <= '~')
                ? new AuthenticationHeaderValue("Bearer", token)
                : throw new InputException("the token has a space or another character that no token has");
        }

        var root = url.GetLeftPart(UriPartial.Path).TrimEnd('/');
        var target = new Uri($"{(root.EndsWith(Route, StringComparison.Ordinal) ? root : root + Route)}?wait=true");
        var outcomes = new List<Outcome>();
        try
        {
            foreach (var message in batch.Messages())
            {
                using var content = new ByteArrayContent(message) { Headers = { ContentType = new("application/json") } };
                using var response = await client.PostAsync(target, content, cancellation);
                var reply = ReadReply(await response.Content.ReadAsByteArrayAsync(cancellation));
                if (!response.IsSuccessStatusCode || reply.Outcomes.Count == 0)
                {
                    var hint = response.StatusCode == HttpStatusCode.Unauthorized ? " Give --token or set ETO_TOKEN." : "";
                    return CommandLine.Fail(
                        $"{url.Authority} answered {(int)response.StatusCode}: "
                        + $"{reply.Detail ?? "it does not look like the daemon."}{hint}");
                }

                outcomes.AddRange(reply.Outcomes);
            }
        }
        catch (HttpRequestException error)
        {
            return CommandLine.Fail($"the daemon at {url.Authority} cannot be reached: {error.GetBaseException().Message}");
        }

        return Report(url, batch, outcomes);
    }

    private static int Report(Uri url, ImportBatch batch, List<Outcome> outcomes)
    {
        var counts = outcomes.CountBy(outcome => outcome.Status)
            .Select(count => $"{count.Value} {(count.Key == "repeat" ? "imported before" : count.Key)}");
        Console.WriteLine(UserText.Printable($"Sent {batch.Description} to {url.Authority}: {string.Join(", ", counts)}."));
        var findings = new Findings();
        foreach (var outcome in outcomes.Where(outcome => outcome.Reason is not null))
        {
            Action<string> record = outcome.Status == "rejected" ? findings.Error : findings.Warn;
            record($"event {UserText.Quote(outcome.Id)} is {outcome.Status}: {outcome.Reason}");
        }

        findings.ThrowIfErrors();
        findings.Warnings.ToList().ForEach(CommandLine.Warn);
        return CommandLine.Success;
    }

    private static (string? Detail, List<Outcome> Outcomes) ReadReply(byte[] body)
    {
        try
        {
            using var document = JsonText.Parse(body);
            var reply = Field.Root(document.RootElement, new Findings()).Object("detail", "title", "events");
            return ((reply["detail"] ?? reply["title"])?.Text(), reply["events"]?.List(item =>
            {
                var outcome = item.Object("id", "status", "reason");
                return new Outcome(outcome["id"]?.Text() ?? "", outcome.Required("status").Text(), outcome["reason"]?.Text());
            }) ?? []);
        }
        catch (JsonException)
        {
            return (null, []);
        }
    }

    private sealed record Outcome(string Id, string Status, string? Reason);
}
