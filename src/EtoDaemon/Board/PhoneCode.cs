using System.Net;
using EtoDaemon.Access;
using QRCoder;

namespace EtoDaemon.Board;

/// <summary>The QR code that takes a phone from a wall to that shop's list of people. It never holds a token.</summary>
internal sealed class PhoneCode(SettingsReader read, PhonePasses passes)
{
    // Only these are copied from the wall's address, which may also hold a token.
    private static readonly string[] Copied = ["order", "team", "worker"];

    private readonly Uri? _address = ReadAddress(read);

    /// <summary>No content where the only address that is known would lead a phone to itself.</summary>
    public IResult Serve(string shop, HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.CacheControl = "no-store";
        if ((_address ?? AddressOf(request)) is not { } address)
        {
            return Results.NoContent();
        }

        var query = Copied.Select(name => KeyValuePair.Create(name, request.Query[name].LastOrDefault()))
            .Append(new("view", request.Query.ContainsKey("worker") ? null : "people"))
            .Append(new(PhonePasses.Parameter, passes.Issue(shop, DateTimeOffset.UtcNow)))
            .Where(parameter => !string.IsNullOrEmpty(parameter.Value));
        var url = $"{address.GetLeftPart(UriPartial.Authority)}/display/{Uri.EscapeDataString(shop)}{QueryString.Create(query)}";
        try
        {
            // A screen is never torn or stained, so the least error correction will do, and gives the coarsest pattern.
            using var data = QRCodeGenerator.GenerateQrCode(url, QRCodeGenerator.ECCLevel.L);
            using var svg = new SvgQRCode(data);
            return Results.Text(svg.GetGraphic(), "image/svg+xml");
        }
        catch (QRCoder.Exceptions.DataTooLongException)
        {
            return Results.Problem(
                $"An address of {url.Length} characters does not fit in a QR code.", statusCode: StatusCodes.Status400BadRequest);
        }
    }

    private static Uri? AddressOf(HttpRequest request) =>
        Uri.TryCreate($"{(SignIn.IsHttps(request) ? "https" : "http")}://{request.Host}", UriKind.Absolute, out var url)
        && !IsThisMachine(url)
            ? url
            : null;

    private static bool IsThisMachine(Uri url) =>
        url.IsLoopback
        || url.Host.EndsWith(".localhost", StringComparison.Ordinal)
        || (IPAddress.TryParse(url.Host, out var ip) && (ip.Equals(IPAddress.Any) || ip.Equals(IPAddress.IPv6Any)));

    private static Uri? ReadAddress(SettingsReader read)
    {
        if (read.Text("PhoneAddress") is not { } text)
        {
            return null;
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" })
        {
            // The value is left out, since what is wrong with it may be a password or a token.
            read.Refuse("Eto__PhoneAddress must be a scheme, a host and perhaps a port, and no more, as in http://eto.example:5080.");
        }

        return url;
    }
}
