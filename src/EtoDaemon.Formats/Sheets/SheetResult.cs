using System.Collections.ObjectModel;
using EtoDaemon.Planning.Contracts;

namespace EtoDaemon.Formats.Sheets;

/// <summary>A sheet's orders or, where there is any error, none of them.</summary>
internal sealed record SheetResult(
    ShopSetup? Setup, IReadOnlyList<OrderSpec> Orders, IReadOnlyList<SheetFinding> Errors, IReadOnlyList<SheetFinding> Warnings)
{
    public IReadOnlyList<TaskProgressed> Progress { get; init; } = [];

    /// <inheritdoc cref="ShopFile.StatedFields"/>
    public IReadOnlyDictionary<string, OrderFields> StatedFields { get; init; } = ReadOnlyDictionary<string, OrderFields>.Empty;

    /// <summary>The errors that a setting would settle.</summary>
    public IEnumerable<Doubt> Doubts => Errors.Select(error => error.Doubt).OfType<Doubt>();

    public ShopFile ToShopFile(string shop) =>
        new(shop, null, Setup, Orders)
        {
            Reports = [.. Progress.Select(progress => new Report(null, progress))],
            StatedFields = StatedFields,
        };
}

/// <summary>An error or a warning. Rows count from 1, as a spreadsheet shows them.</summary>
/// <param name="Column">The column's header and letter, as in <c>Hours (D)</c>.</param>
internal sealed record SheetFinding(string? Sheet, int? Row, string? Column, string Message, Doubt? Doubt = null)
{
    /// <summary>The error for text that is not in the stated encoding or, without one, in Unicode.</summary>
    public static SheetFinding OfEncoding(ReadOnlySpan<byte> bytes, System.Text.Encoding? stated)
    {
        var (line, readings) = TextEncodings.Readings(bytes);
        var message = stated is null
            ? $"line {line} is not UTF-8, and the file does not say which encoding it has"
            : $"the file's encoding is not {stated.WebName}";
        return new SheetFinding(null, null, null, message, new Doubt(Doubt.Encoding, readings));
    }

    public override string ToString()
    {
        string?[] place =
        [
            Sheet is null ? null : $"sheet {UserText.Quote(Sheet)}",
            Row is null ? null : $"row {Row}",
            Column is null ? null : $"column {Column}",
        ];
        return string.Join(", ", place.OfType<string>()) is { Length: > 0 } where ? $"{where}: {Message}" : Message;
    }
}

/// <summary>Something that can be read in several ways.</summary>
/// <param name="Setting">The parameter or flag that settles it.</param>
internal sealed record Doubt([OneOf(typeof(Doubt))] string Setting, IReadOnlyList<Reading> Readings)
{
    public const string Encoding = "encoding";
    public const string DateOrder = "date-order";
    public const string DecimalMark = "decimal-mark";
}
