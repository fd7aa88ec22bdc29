namespace EtoDaemon.Formats.Sheets;

/// <summary>Names the files that people take for order sheets, and says how to get a sheet from each.</summary>
internal static class ForeignFiles
{
    public const string HasPassword = "the workbook has a password; save it without one";

    private const int SampleBytes = 4_096;
    private const string FromPlanner = "export its tasks to xlsx or CSV, and add an Order column";
    private const string SaveAsXml = "save it as MS Project XML, which can be read";
    private const string Resave = "open it in a spreadsheet and save it as xlsx or CSV";
    private const string CopyTable = "copy its table into a spreadsheet and save that as xlsx or CSV";
    private const string Unpack = "unpack it and give the sheet itself";

    /// <summary>The error for a file that its first bytes give away, or null.</summary>
    public static string? Of(ReadOnlyMemory<byte> bytes) => bytes.Span switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] or [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] =>
            Is("a picture", "give the spreadsheet that it shows"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => OfCompoundFile(bytes.Span),
        [0x1F, 0x8B, ..] => Is("a gzip archive", Unpack),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => Is("a 7z archive", Unpack),
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => Is("a RAR archive", Unpack),
        [0xAC, 0xED, 0, 5, ..] => Is("a ProjectLibre file, or other data of a Java program", SaveAsXml),
        _ => OfText(Encoding.UTF8.GetString(Unicode.ToUtf8(bytes[..Math.Min(bytes.Length, SampleBytes)]).Span).TrimStart()),
    };

    /// <summary>For a file in which no header was found: what it rather is, or null.</summary>
    public static string? OfHeadless(ReadOnlyMemory<byte> bytes) =>
        Unicode.ToUtf8(bytes[..Math.Min(bytes.Length, SampleBytes)]).Span.TrimStart(" \t\r\n"u8) switch
        {
            [(byte)'{', ..] or [(byte)'[', (byte)'{' or (byte)'\r' or (byte)'\n', ..] => Is("JSON", "send it with eto import"),
            [(byte)'<', ..] => Is("XML", Resave),
            var start when start.Contains((byte)0) => Is("binary data", "give an xlsx, ods or CSV file"),
            _ => null,
        };

    public static string OfArchive(IReadOnlyCollection<string> parts)
    {
        bool Has(string start) => parts.Any(part => part.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return Has("xl/workbook.bin") ? Is("a binary workbook (.xlsb)", Resave)
            : Has("word/") ? Is("a Word document", CopyTable)
            : Has("ppt/") ? Is("a PowerPoint presentation", CopyTable)
            : Has("Index/Document.iwa") || Has("Index.zip") ? Is("an Apple Numbers or Pages document", "export it to xlsx or CSV")
            : Has("encrypted-package") ? HasPassword
            : Has("content.xml") ? Is("an OpenDocument text or presentation", CopyTable)
            : Is("a zip archive", Unpack);
    }

    // The container of the old Office formats. The names of its streams tell what it holds.
    private static string OfCompoundFile(ReadOnlySpan<byte> bytes) =>
        HasStream(bytes, "EncryptedPackage") ? HasPassword
        : HasStream(bytes, "Props14") || HasStream(bytes, "Props12") || HasStream(bytes, "Props9")
            ? Is("an MS Project file (.mpp)", SaveAsXml)
        : HasStream(bytes, "WordDocument") ? Is("a Word document", CopyTable)
        : HasStream(bytes, "__properties_version1.0") ? Is("an Outlook message", "save its attachment and give that")
        : Is("a workbook in the old .xls format, or WPS's .et", Resave);

    private static bool HasStream(ReadOnlySpan<byte> bytes, string name) => bytes.IndexOf(Encoding.Unicode.GetBytes($"{name}\0")) >= 0;

    private static string? OfText(string start)
    {
        bool Begins(params string[] marks) => marks.Any(mark => start.StartsWith(mark, StringComparison.OrdinalIgnoreCase));
        bool Holds(string mark) => start.StartsWith('<') && start.Contains(mark, StringComparison.OrdinalIgnoreCase);
        return Begins("ERMHDR") ? Is("a Primavera P6 export (XER)", FromPlanner)
            : Begins("%PDF-") ? Is("a PDF", "give the spreadsheet that it was printed from")
            : Begins("MPX,", "MPX;") ? Is("an MS Project exchange file (MPX)", SaveAsXml)
            : Begins(@"{\rtf") ? Is("an RTF document", CopyTable)
            : Begins("SQLite format 3") ? Is("an SQLite database", FromPlanner)
            : Begins("ID;PWXL", "ID;PCALC", "ID;PSCALC") ? Is("a SYLK sheet", Resave)
            : Holds("<APIBusinessObjects") ? Is("a Primavera P6 export (XML)", FromPlanner)
            : Holds("<project") && Holds("gantt-divider-location") ? Is("a GanttProject file", FromPlanner)
            : Holds("<html") || Holds("<!doctype html") || Begins("<table", "MIME-Version:") ? Is("a web page (HTML)", Resave)
            : Holds("urn:schemas-microsoft-com:office:spreadsheet") ? Is("an Excel 2003 XML spreadsheet", Resave)
            : Holds("<office:document") ? Is("a flat OpenDocument file", Resave)
            : Begins("<?xml") ? Is("XML", Resave)
            : null;
    }

    private static string Is(string kind, string advice) => $"the file is {kind}, which cannot be read as an order sheet; {advice}";
}
