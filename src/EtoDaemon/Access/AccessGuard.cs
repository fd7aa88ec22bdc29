using System.Net;
using Microsoft.AspNetCore.Authorization;

namespace EtoDaemon.Access;

/// <summary>
/// Stands before every route, so that a new one is protected unless it says <c>AllowAnonymous</c>.
/// GET and HEAD need a read token, anything else a write token. A few routes also take a phone pass.
/// </summary>
internal sealed class AccessGuard(RequestDelegate next, AccessSettings settings, PhonePasses passes)
{
    public Task InvokeAsync(HttpContext context)
    {
        SetSecurityHeaders(context.Response.Headers);
        var request = context.Request;
        var reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (reads && context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(context);
        }

        if (!reads && ComesFromAnotherSite(request))
        {
            return RefuseAsync(context, StatusCodes.Status403Forbidden, "A page on another site cannot send requests through a browser.");
        }

        if (settings.NeedsToken)
        {
            return CheckTokenAsync(context, reads ? Permission.Read : Permission.Write);
        }

        return IsKnownHost(request.Host.Host)
            ? next(context)
            : RefuseAsync(context, StatusCodes.Status403Forbidden,
                "Without tokens, the daemon answers only as localhost or by its address. "
                + "Behind a proxy, add the host's name to Eto__AllowedHosts.");
    }

    // A page replaces the policy with what it needs.
    private static void SetSecurityHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = "default-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    // Browsers send Sec-Fetch-Site only to HTTPS and localhost, but Origin with every POST. Other clients send neither.
    private static bool ComesFromAnotherSite(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"].ToString() is { Length: > 0 } site)
        {
            return site is not ("same-origin" or "none");
        }

        return request.Headers.Origin.ToString() is { Length: > 0 } origin
            && !(Uri.TryCreate(origin, UriKind.Absolute, out var url)
                && url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
    }

    private static Task RefuseAsync(HttpContext context, int status, string reason) =>
        Results.Problem(reason, statusCode: status).ExecuteAsync(context);

    // Another site can point a name of its own at 127.0.0.1, and its pages would then count as ours (DNS rebinding).
    private bool IsKnownHost(string host) =>
        host.Length == 0
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || IPAddress.TryParse(host, out _)
        || settings.AllowedHosts.Contains(host);

    private Task CheckTokenAsync(HttpContext context, Permission needed)
    {
        var request = context.Request;
        var inUrl = SignIn.TokenInUrl(request);
        var token = BearerToken(request) ?? inUrl ?? SignIn.TokenInCookie(request);
        var granted = settings.PermissionOf(token);
        if (granted == Permission.None)
        {
            if (needed == Permission.Read && AcceptsPhonePass(context))
            {
                return next(context);
            }

            context.Response.Headers.WWWAuthenticate = "Bearer";
            return SignIn.OpensPage(request)
                ? SignIn.AskForTokenAsync(context, wasWrong: token is not null)
                : RefuseAsync(context, StatusCodes.Status401Unauthorized,
                    token is null ? "Send a token in the header 'Authorization: Bearer TOKEN'." : "The token is not one of this daemon's.");
        }

        if (granted < needed)
        {
            return RefuseAsync(context, StatusCodes.Status403Forbidden,
                "This token may only read. Sending events and what-ifs needs a write token.");
        }

        if (token == inUrl && SignIn.OpensPage(request))
        {
            SignIn.MoveTokenToCookie(context, inUrl!);
            return Task.CompletedTask;
        }

        return next(context);
    }

    private bool AcceptsPhonePass(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<OpenToPhonePass>() is null)
        {
            return false;
        }

        var request = context.Request;
        var now = DateTimeOffset.UtcNow;
        var shop = request.RouteValues["shop"] as string;
        var scanned = request.Query[PhonePasses.Parameter].LastOrDefault();
        if (passes.Opens(scanned, shop, now))
        {
            SignIn.KeepPass(context, scanned!);
            return true;
        }

        return passes.Opens(SignIn.PassInCookie(request), shop, now);
    }

    private static string? BearerToken(HttpRequest request)
    {
        const string Scheme = "Bearer ";
        var header = request.Headers.Authorization.ToString();
        return header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? header[Scheme.Length..].Trim() : null;
    }
}
