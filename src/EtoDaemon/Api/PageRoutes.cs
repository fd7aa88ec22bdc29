using EtoDaemon.Access;
using EtoDaemon.Board;

namespace EtoDaemon.Api;

/// <summary>The pages and their files. None of them holds a shop's data, which they fetch from the API.</summary>
internal static class PageRoutes
{
    private const string OwnFilesOnly =
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'";

    // A display has no controls, so signage software may frame it. The board can send events, so nobody may.
    private const string NeverFramed = OwnFilesOnly + "; frame-ancestors 'none'";

    public static void MapPages(this RouteGroupBuilder pages)
    {
        var methods = ApiFeature.GetOrHead;
        pages.MapMethods("/", methods, (HttpResponse response) => Serve(response, "shops.html", NeverFramed));
        pages.MapMethods("/board/{shop}", methods, (HttpResponse response) => Serve(response, "board.html", NeverFramed));
        pages.MapMethods("/display/{shop}", methods, (HttpResponse response) => Serve(response, "display.html", OwnFilesOnly))
            .WithMetadata(new OpenToPhonePass());
        pages.MapGet("/display/{shop}/phone.svg", (string shop, PhoneCode code, HttpContext context) => code.Serve(shop, context));
        pages.MapMethods("/day/{shop}", methods, (HttpResponse response) => Serve(response, "day.html", NeverFramed));
        pages.MapMethods("/day", methods, () => Results.Redirect("/"));
        pages.MapMethods("/board", methods, () => Results.Redirect("/"));
        pages.MapMethods("/display", methods, () => Results.Redirect("/"));
        pages.MapMethods("/assets/{**path}", methods, (HttpResponse response, string path) =>
            Path.GetExtension(path) == ".html" ? Results.NotFound() : Serve(response, path, NeverFramed))
            .WithMetadata(new OpenToPhonePass());
    }

    private static IResult Serve(HttpResponse response, string path, string policy)
    {
        if (!Assets.All.TryGetValue(path, out var asset))
        {
            return Results.NotFound();
        }

        response.Headers.ContentSecurityPolicy = policy;
        response.Headers.XContentTypeOptions = "nosniff";

        // Checked against the tag on each load, so that an upgrade never mixes old and new modules.
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(asset.Bytes, asset.ContentType, entityTag: asset.Tag);
    }
}
