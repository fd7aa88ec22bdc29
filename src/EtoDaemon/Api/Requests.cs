using EtoDaemon.Intake;
using Microsoft.AspNetCore.Http.Extensions;

namespace EtoDaemon.Api;

/// <summary>Reads the parts of a request. What is wrong is thrown as a refusal that names the value.</summary>
internal static class Requests
{
    public static BadHttpRequestException NotFound(string message) => new(message, StatusCodes.Status404NotFound);

    public static BadHttpRequestException NoShop(string shop) => NotFound($"There is no shop {UserText.Quote(shop)}.");

    public static long Whole(string name, string text, long least = 1, long most = long.MaxValue) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most
            ? value
            : throw new BadHttpRequestException(
                $"{name} is {UserText.Quote(text)}; it must be a whole number from {least}{(most == long.MaxValue ? "" : $" to {most}")}.");

    public static bool Flag(string name, string? text) => text?.ToLowerInvariant() switch
    {
        null or "false" or "0" => false,
        "true" or "1" or "" => true,
        _ => throw new BadHttpRequestException($"{name} is {UserText.Quote(text)}; it must be true or false."),
    };

    /// <summary>The request's events as a structured message, in whichever mode they came.</summary>
    public static async Task<ReadOnlyMemory<byte>> MessageAsync(HttpRequest request) =>
        BinaryMode.ToStructured(AttributeHeaders.OfHttp(request.Headers), request.ContentType, await BodyAsync(request)) switch
        {
            { IsEmpty: true } =>
                throw new BadHttpRequestException("The request has no body. Send an event, or an array of events, as JSON."),
            { Length: > Limits.MessageBytes } => throw TooLarge(),
            var message => message,
        };

    /// <summary>Reads a body that is one JSON value, and refuses it with all that is wrong in it.</summary>
    public static T Json<T>(ReadOnlyMemory<byte> body, Findings findings, Func<Field, T> read)
    {
        try
        {
            return JsonText.ReadFile(body, findings, read);
        }
        catch (InputException error)
        {
            throw new BadHttpRequestException(error.Message, error);
        }
    }

    /// <summary>The body's bytes, whatever its content type claims.</summary>
    public static async Task<ReadOnlyMemory<byte>> BodyAsync(HttpRequest request)
    {
        var message = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (request.ContentLength is not > Limits.MessageBytes && message.Length <= Limits.MessageBytes)
        {
            var count = await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted);
            if (count == 0)
            {
                return message.GetBuffer().AsMemory(0, (int)message.Length);
            }

            message.Write(chunk, 0, count);
        }

        throw TooLarge();
    }

    private static BadHttpRequestException TooLarge() => new(
        $"The message is over the limit of {Limits.InMegabytes(Limits.MessageBytes)}. Send its events in several messages.",
        StatusCodes.Status413PayloadTooLarge);
}

/// <summary>
/// A page of a list that runs from the newest back: up to <paramref name="Limit"/> items numbered below
/// <paramref name="Before"/>.
/// </summary>
internal sealed record Page(int Limit, long Before)
{
    private const int Usual = 100;
    private const int Most = 1_000;

    public static Page Of(string? limit, string? before) =>
        new(
            limit is null ? Usual : (int)Requests.Whole("limit", limit, 1, Most),
            before is null ? long.MaxValue : Requests.Whole("before", before));

    /// <summary>After a full page, says in a Link header where the next one is.</summary>
    public void LinkNext(HttpContext context, int count, long last)
    {
        if (count == Limit)
        {
            var kept = context.Request.Query.Where(pair => pair.Key is "limit" or "status" or "note" or "source" or "id");
            var query = new QueryBuilder(kept) { { "before", last.ToString(CultureInfo.InvariantCulture) } };
            context.Response.Headers.Link = $"<{query}>; rel=\"next\"";
        }
    }
}
