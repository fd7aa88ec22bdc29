using System.Net;
using System.Text.RegularExpressions;
using RabbitMQ.Client;

namespace EtoDaemon.Intake;

/// <summary>Finds the attributes of a binary-mode CloudEvent among a message's headers, by the CloudEvents bindings.</summary>
internal static partial class AttributeHeaders
{
    private const string HttpPrefix = "ce-";

    /// <summary>As seconds, this is the year 5138. As milliseconds, which AMQP 1.0 counts, it is 1973.</summary>
    private const long FirstInMilliseconds = 100_000_000_000;

    private static readonly string[] AmqpPrefixes = ["cloudEvents_", "cloudEvents:", HttpPrefix];

    public static List<AttributeHeader> OfHttp(IHeaderDictionary headers) =>
    [
        .. from header in headers
           let name = NameAfter(HttpPrefix, header.Key)
           where name is not null
           from value in header.Value
           select new AttributeHeader(name, Decode(value ?? "")),
    ];

    public static List<AttributeHeader> OfAmqp(IDictionary<string, object?>? headers) =>
    [
        .. from header in headers ?? Enumerable.Empty<KeyValuePair<string, object?>>()
           from prefix in AmqpPrefixes
           let name = NameAfter(prefix, header.Key)
           where name is not null && header.Value is not null
           select new AttributeHeader(name, header.Value as byte[] ?? Encoding.UTF8.GetBytes(TextOf(header.Value))),
    ];

    private static string? NameAfter(string prefix, string header) =>
        header.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? header[prefix.Length..].ToLowerInvariant() : null;

    // An optional pair of quotes, then percent-encoding, in which a plus is itself.
    private static byte[] Decode(string value)
    {
        var text = value is ['"', .., '"'] ? QuotedPair().Replace(value[1..^1], "$1") : value;
        var bytes = Encoding.UTF8.GetBytes(text.Replace("+", "%2B", StringComparison.Ordinal));
        return WebUtility.UrlDecodeToBytes(bytes, 0, bytes.Length);
    }

    // A list or a table has no text. It becomes a NUL, which no id or time may hold.
    private static string TextOf(object value) => value switch
    {
        AmqpTimestamp { UnixTime: >= 0 and < FirstInMilliseconds and var seconds } => Format(DateTimeOffset.FromUnixTimeSeconds(seconds)),
        AmqpTimestamp { UnixTime: >= 0 and < FirstInMilliseconds * 1000 and var milliseconds } =>
            Format(DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)),
        AmqpTimestamp beyond => beyond.UnixTime.ToString(CultureInfo.InvariantCulture),
        BinaryTableValue binary => Convert.ToBase64String(binary.Bytes),
        bool flag => flag ? "true" : "false",
        IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
        _ => "\0",
    };

    private static string Format(DateTimeOffset time) => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex QuotedPair();
}
