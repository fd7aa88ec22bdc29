using System.Net;
using Microsoft.Extensions.Primitives;

namespace EtoDaemon.Access;

/// <summary>
/// A browser shows its token once, in the URL. From then on a cookie carries it, because EventSource cannot send a header.
/// </summary>
internal static class SignIn
{
    private const string Parameter = "token";

    // The longest that browsers allow.
    private static readonly TimeSpan CookieLife = TimeSpan.FromDays(400);

    // No token has a space, so one stands for the '+' of a base64 token that was pasted into a URL.
    public static string? TokenInUrl(HttpRequest request) => request.Query[Parameter].LastOrDefault()?.Replace(' ', '+');

    public static string? TokenInCookie(HttpRequest request) => request.Cookies[CookieName(request)];

    public static bool OpensPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);

    /// <summary>Redirects to the same page without the token, which would otherwise show on the wall.</summary>
    public static void MoveTokenToCookie(HttpContext context, string token)
    {
        var request = context.Request;
        context.Response.Cookies.Append(CookieName(request), token, new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https",
            MaxAge = CookieLife,
        });
        context.Response.Headers.CacheControl = "no-store";

        // A path that began with two slashes would name another site.
        context.Response.Redirect($"/{request.Path.ToUriComponent().TrimStart('/')}{QueryString.Create(OtherParameters(request))}");
    }

    public static Task AskForTokenAsync(HttpContext context, bool wasWrong)
    {
        var kept = string.Concat(
            from parameter in OtherParameters(context.Request)
            from value in parameter.Value
            select $"""<input type="hidden" name="{WebUtility.HtmlEncode(parameter.Key)}" value="{WebUtility.HtmlEncode(value)}">""");
        context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        context.Response.ContentType = "text/html; charset=utf-8";
        return context.Response.WriteAsync($"""
            <!doctype html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>EtoDaemon</title>
            <h1>{(wasWrong ? "That token is not valid" : "This page needs a token")}</h1>
            <p>Whoever runs EtoDaemon has one for displays and one for planners. This browser will remember it.</p>
            <form>{kept}<label>Token <input type="password" name="{Parameter}" required autofocus></label> <button>Open</button></form>
            </html>
            """);
    }

    // Browsers share cookies among the ports of a host, and two daemons on one host may have different tokens.
    private static string CookieName(HttpRequest request) => request.Host.Port is { } port ? $"eto_token_{port}" : "eto_token";

    private static IEnumerable<KeyValuePair<string, StringValues>> OtherParameters(HttpRequest request) =>
        request.Query.Where(parameter => !parameter.Key.Equals(Parameter, StringComparison.OrdinalIgnoreCase));
}
