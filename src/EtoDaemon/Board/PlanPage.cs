using System.Buffers;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace EtoDaemon.Board;

/// <summary>A plan as one HTML file that needs no server and no network. It runs the board's own modules.</summary>
internal static partial class PlanPage
{
    private const string Entry = "plan/main.js";
    private static readonly string[] Styles = ["base", "controls", "workspace", "gantt"];

    public static string Render(Plan plan)
    {
        var styles = string.Concat(Styles.Select(name => Assets.All[$"styles/{name}.css"].Text)).ReplaceLineEndings("\n");
        var modules = ImportMap();
        var start = $"import '{Entry}';";
        var parts = new Dictionary<string, string>
        {
            ["policy"] = $"default-src 'none'; img-src data:; style-src {Hash(styles)}; script-src data: {Hash(modules)} {Hash(start)}",
            ["title"] = WebUtility.HtmlEncode(plan.Name ?? plan.Shop),
            ["styles"] = styles,
            ["modules"] = modules,
            ["plan"] = Json(json => PlanJson.Write(json, plan)),
            ["start"] = start,
            ["licences"] = WebUtility.HtmlEncode(Assets.All["vendor/LICENSES.txt"].Text),
        };

        // One pass, so that a name which looks like a placeholder stays as it is.
        return Placeholder().Replace(Assets.All["plan.html"].Text, match => parts[match.Groups[1].Value]);
    }

    /// <summary>Each module that the entry needs, as a data URL. Such a URL has no folder, so imports name paths from the root.</summary>
    private static string ImportMap() => Json(json =>
    {
        json.WriteStartObject();
        json.WriteStartObject("imports");
        List<string> paths = [Entry];
        for (var i = 0; i < paths.Count; i++)
        {
            var module = new Uri($"file:///{paths[i]}");
            var source = RelativeImport().Replace(Assets.All[paths[i]].Text, match =>
            {
                var path = new Uri(module, match.Value).AbsolutePath[1..];
                if (!paths.Contains(path))
                {
                    paths.Add(path);
                }

                return path;
            });
            json.WriteString(
                paths[i], $"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(source))}");
        }

        json.WriteEndObject();
        json.WriteEndObject();
    });

    /// <summary>The default writer escapes <c>&lt;</c>, so no name can end the script element.</summary>
    private static string Json(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static string Hash(string inline) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}'";

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"(?<= from ')\.\.?/[^']+(?=';)")]
    private static partial Regex RelativeImport();
}
