using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace EtoDaemon.IntegrationTests.Operations;

internal sealed record ExportedSpan(string Trace, string Id, string Parent, string Name);

/// <summary>Stands in for an OpenTelemetry collector: takes OTLP over HTTP on loopback and keeps the spans.</summary>
internal sealed class Collector(WebApplication app, ConcurrentQueue<ExportedSpan> spans) : IAsyncDisposable
{
    public string Url => app.Urls.Single();

    public IReadOnlyList<ExportedSpan> Spans => [.. spans];

    public static async Task<Collector> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        var (app, spans) = (builder.Build(), new ConcurrentQueue<ExportedSpan>());
        app.MapPost("/v1/traces", async (HttpRequest request) =>
        {
            using var body = new MemoryStream();
            await request.Body.CopyToAsync(body);

            // The field numbers of resource_spans, scope_spans and spans; then trace_id, span_id, parent_span_id and name.
            foreach (var span in Fields(body.ToArray())[1].SelectMany(resource => Fields(resource)[2])
                .SelectMany(scope => Fields(scope)[2]).Select(Fields))
            {
                string Hex(int field) => Convert.ToHexStringLower(span[field].SingleOrDefault() ?? []);
                spans.Enqueue(new ExportedSpan(Hex(1), Hex(2), Hex(4), Encoding.UTF8.GetString(span[5].Single())));
            }
        });
        await app.StartAsync();
        return new Collector(app, spans);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    /// <summary>A protobuf message's fields by number. Varints come back empty.</summary>
    private static ILookup<int, byte[]> Fields(byte[] message)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        var fields = new List<(int Number, byte[] Value)>();
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var length = (tag & 7) switch
            {
                0 => reader.Read7BitEncodedInt64() * 0,
                1 => 8,
                5 => 4,
                _ => reader.Read7BitEncodedInt64(),
            };
            fields.Add((tag >> 3, reader.ReadBytes((int)length)));
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }
}
