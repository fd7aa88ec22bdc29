using System.Text;

namespace EtoDaemon.Benchmarks.Solving;

/// <summary>A suite's results as Markdown.</summary>
internal sealed class Report
{
    private readonly StringBuilder _text = new();

    public static string Number(double value, string format = "0.#") =>
        double.IsNaN(value) ? "no plan" : value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);

    public static string Gap(double ratio) => double.IsNaN(ratio) ? "no plan" : Number(100 * (ratio - 1), "+0.00;−0.00;0.00") + "%";

    /// <summary>The mean over the seeds that gave a plan.</summary>
    public static double MeanOfFound(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>The first column is text, and the others are figures.</summary>
    public Report Table(params string[] headings)
    {
        _text.Append(_text.Length > 0 ? "\n" : "");
        return Row(headings).Row([.. headings.Select((_, column) => column == 0 ? "---" : "--:")]);
    }

    public Report Row(params string[] cells)
    {
        _text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        return this;
    }

    public Report Targets() => Table("measure", "target", "measured", "met");

    public Report Target(string measure, string target, string measured, bool isMet) =>
        Row(measure, target, measured, isMet ? "yes" : "**no**");

    /// <summary>Prints it, and puts it between the page's <c>&lt;!-- name --&gt;</c> and <c>&lt;!-- /name --&gt;</c>.</summary>
    public void Publish(string name, string? docs)
    {
        Console.WriteLine($"## {name}\n\n{_text}");
        if (docs is not null)
        {
            var path = Path.Combine(docs, "benchmarks.md");
            var (page, open, close) = (File.Exists(path) ? File.ReadAllText(path) : "", $"<!-- {name} -->", $"<!-- /{name} -->");
            page += page.Contains(open, StringComparison.Ordinal) ? "" : $"\n{open}\n{close}\n";
            var (from, until) = (page.IndexOf(open, StringComparison.Ordinal) + open.Length, page.IndexOf(close, StringComparison.Ordinal));
            File.WriteAllText(path, $"{page[..from]}\n{_text}{page[until..]}");
        }
    }
}
