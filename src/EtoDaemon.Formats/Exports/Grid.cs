namespace EtoDaemon.Formats.Exports;

/// <summary>A table to write out. A cell is text, a number, a <see cref="DateTime"/> in the shop's time, or null.</summary>
internal sealed record Grid(string Name, IReadOnlyList<string> Headers, IEnumerable<object?[]> Rows);
