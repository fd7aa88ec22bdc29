using System.Net;
using Microsoft.Extensions.Primitives;

namespace EtoDaemon.Access;

/// <summary>A browser shows its token once, in the URL. Then a cookie carries it, because EventSource cannot send a header.</summary>
internal static class SignIn
{
    private const string Parameter = "token";

    // The longest that browsers allow.
    private static readonly TimeSpan CookieLife = TimeSpan.FromDays(400);

    // No token has a space, so one stands for the '+' of a base64 token that was pasted into a URL.
    public static string? TokenInUrl(HttpRequest request) => request.Query[Parameter].LastOrDefault()?.Replace(' ', '+');

    public static string? TokenInCookie(HttpRequest request) => request.Cookies[CookieName(request, Parameter)];

    public static string? PassInCookie(HttpRequest request) => request.Cookies[CookieName(request, PhonePasses.Parameter)];

    /// <summary>In a cookie of its own, so that it never replaces a token.</summary>
    public static void KeepPass(HttpContext context, string pass) => SetCookie(context, PhonePasses.Parameter, pass);

    public static bool IsHttps(HttpRequest request) => request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https";

    public static bool OpensPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);

    /// <summary>Redirects to the same page without the token, which would otherwise show on the wall.</summary>
    public static void MoveTokenToCookie(HttpContext context, string token)
    {
        var request = context.Request;
        SetCookie(context, Parameter, token);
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
        var words = SignInWords.For(context.Request);
        var passEnded = context.Request.Query.ContainsKey(PhonePasses.Parameter) || PassInCookie(context.Request) is not null;
        context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        context.Response.ContentType = "text/html; charset=utf-8";
        return context.Response.WriteAsync($"""
            <!doctype html>
            <html lang="{words.Language}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>EtoDaemon</title>
            <h1>{(wasWrong ? words.Wrong : words.Needed)}</h1>
            {(passEnded ? $"<p>{words.ScanAgain}</p>" : "")}
            <p>{words.Help}</p>
            <form>{kept}<label>{words.Token} <input type="password" name="{Parameter}" required autofocus></label>
            <button>{words.Open}</button></form>
            </html>
            """);
    }

    private static void SetCookie(HttpContext context, string kind, string value) =>
        context.Response.Cookies.Append(CookieName(context.Request, kind), value, new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = IsHttps(context.Request),
            MaxAge = CookieLife,
        });

    // Browsers share cookies among the ports of a host, and two daemons on one host may have different tokens.
    private static string CookieName(HttpRequest request, string kind) =>
        request.Host.Port is { } port ? $"eto_{kind}_{port}" : $"eto_{kind}";

    private static IEnumerable<KeyValuePair<string, StringValues>> OtherParameters(HttpRequest request) =>
        request.Query.Where(parameter => !parameter.Key.Equals(Parameter, StringComparison.OrdinalIgnoreCase));
}
