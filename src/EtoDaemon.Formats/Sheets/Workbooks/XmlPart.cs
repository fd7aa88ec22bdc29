using System.Xml;

namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>An XML file, or one part of a workbook, read forwards once, with limits on what the XML reader has to hold.</summary>
internal sealed class XmlPart : IDisposable
{
    private const int DeepestXml = 64;
    private const int MostCharactersOfNames = 300_000;

    private readonly NodeStream _stream;
    private readonly XmlReader _xml;

    /// <param name="checksCharacters">False lets references to control characters pass.</param>
    public XmlPart(Stream stream, bool checksCharacters, CancellationToken cancellation)
    {
        _stream = new NodeStream(stream, cancellation);
        _xml = XmlReader.Create(_stream, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            CloseInput = true,
            NameTable = new FewNames(),
            CheckCharacters = checksCharacters,
        });
    }

    /// <summary>The element's name without its prefix. It is empty on text.</summary>
    public string Name => _xml.NodeType == XmlNodeType.Element ? _xml.LocalName : "";

    public int Depth => _xml.Depth;

    public int Line => ((IXmlLineInfo)_xml).LineNumber;

    /// <summary>The text that the reader stands on, if any.</summary>
    public string Value => _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace
        or XmlNodeType.SignificantWhitespace ? _xml.Value : "";

    /// <summary>An attribute by its name without prefix. Of two such, the last counts.</summary>
    public string? this[string attribute]
    {
        get
        {
            string? value = null;
            while (_xml.MoveToNextAttribute())
            {
                value = _xml.LocalName == attribute && _xml.Prefix != "xmlns" ? _xml.Value : value;
            }

            _xml.MoveToElement();
            return value;
        }
    }

    public int? Integer(string attribute) => this[attribute] is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public bool IsSet(string attribute) => this[attribute] is "1" or "true";

    public bool Read()
    {
        _stream.BytesOfNode = 0;
        return _xml.Read() && (_xml.Depth <= DeepestXml
            ? true
            : throw new InputException($"the XML is nested deeper than the limit of {DeepestXml} levels"));
    }

    /// <summary>Moves to the next node inside the element at that depth, or to that element's end.</summary>
    public bool ReadWithin(int depth) => !(_xml.Depth == depth && _xml.IsEmptyElement) && Read() && _xml.Depth > depth;

    /// <summary>The text inside the element, up to whose end it moves.</summary>
    public string ReadText()
    {
        var text = new CellText();
        for (var depth = Depth; ReadWithin(depth);)
        {
            text.Add(Value);
        }

        return text.ToString();
    }

    public void Dispose()
    {
        _xml.Dispose();
        _stream.Dispose();
    }

    // The XML reader keeps every distinct name for good.
    private sealed class FewNames : NameTable
    {
        private int _room = MostCharactersOfNames;

        public override string Add(char[] key, int start, int len) => Get(key, start, len) ?? Add(new string(key, start, len));

        public override string Add(string key) =>
            Get(key) ?? ((_room -= key.Length) >= 0 ? base.Add(key) : throw new XmlException("There are too many names."));
    }

    // The XML reader holds a whole tag or text in memory, however long.
    private sealed class NodeStream(Stream inner, CancellationToken cancellation) : Stream
    {
        public int BytesOfNode { get; set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            var read = inner.Read(buffer, offset, count);
            return (BytesOfNode += read) <= Limits.WorkbookTextBytes ? read : throw CellText.TooLong();
        }

        public override void Flush() => inner.Flush();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
