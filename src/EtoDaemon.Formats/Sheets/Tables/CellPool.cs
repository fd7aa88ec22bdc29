namespace EtoDaemon.Formats.Sheets;

/// <summary>Lets equal cells share one object, since a large sheet repeats few values many times.</summary>
internal sealed class CellPool<TKey>
    where TKey : notnull
{
    private const int MostKept = 50_000;

    private readonly Dictionary<TKey, Cell> _cells = [];

    public Cell? Find(TKey key) => _cells.GetValueOrDefault(key);

    public Cell Keep(TKey key, Cell cell)
    {
        if (_cells.Count == MostKept)
        {
            _cells.Clear();
        }

        return _cells[key] = cell;
    }
}
