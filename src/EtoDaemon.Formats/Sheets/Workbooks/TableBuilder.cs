namespace EtoDaemon.Formats.Sheets.Workbooks;

/// <summary>Collects one sheet's filled cells. Rows count from 1 and columns from 0. Empty cells and rows cost nothing.</summary>
internal sealed class TableBuilder(string name, bool isHidden, Allowance allowance)
{
    private readonly SortedDictionary<int, Row> _rows = [];
    private readonly List<Cell> _open = [];
    private readonly List<(int Top, int Left, int Bottom, int Right)> _merges = [];
    private readonly bool[] _hiddenColumns = new bool[Limits.SheetColumns];
    private (int Number, bool IsHidden) _openRow;
    private bool _hasData;

    /// <summary>Of a hidden sheet it only matters whether anything is on it.</summary>
    public bool NeedsMore => !(isHidden && _hasData);

    public void Put(int row, int column, Cell cell, bool isRowHidden)
    {
        _hasData |= cell.Text.Length > 0;
        if (cell.Text.Length == 0 || isHidden)
        {
            return;
        }

        if (row != _openRow.Number)
        {
            CloseRow();
            _openRow = (row, isRowHidden);

            // Some programs write a row in several pieces.
            if (_rows.Remove(row, out var earlier))
            {
                _open.AddRange(earlier.Cells);
                allowance.TakeCells(earlier.Cells.Length);
            }

            allowance.TakeRow();
        }

        Allowance.Require(column < Limits.SheetColumns);
        allowance.TakeCells(Math.Max(0, column + 1 - _open.Count));
        while (_open.Count <= column)
        {
            _open.Add(Cell.Empty);
        }

        _open[column] = cell;
    }

    public void HideColumns(int first, int last)
    {
        if (first is >= 0 and < Limits.SheetColumns && last >= first)
        {
            _hiddenColumns.AsSpan(first..(Math.Min(last, Limits.SheetColumns - 1) + 1)).Fill(true);
        }
    }

    public void Merge(int top, int left, int bottom, int right)
    {
        _merges.Add((top, left, bottom, right));
        Allowance.Require(_merges.Count <= Limits.SheetCells);
    }

    public Table Build()
    {
        CloseRow();
        Row[] rows = [.. _rows.Values];
        int[] numbers = [.. _rows.Keys];
        var visits = 0L;
        foreach (var (top, left, bottom, right) in _merges)
        {
            var first = Array.BinarySearch(numbers, top);
            var shown = first >= 0 && left < rows[first].Cells.Length ? rows[first].Cells[left] : Cell.Empty;
            for (var at = first < 0 ? ~first : first; at < rows.Length && numbers[at] <= bottom; at++)
            {
                // Merged ranges that overlap would be visited without end.
                Allowance.Require((visits += Math.Max(1, Math.Min(right + 1, rows[at].Cells.Length) - left)) <= 2L * Limits.SheetCells);
                rows[at] = Covered(rows[at], left, right, shown);
            }
        }

        return new Table(name, Array.FindAll(rows, row => Array.Exists(row.Cells, cell => cell.Text.Length > 0)))
        {
            IsHiddenWithData = isHidden && _hasData,
            HiddenColumns = Enumerable.Range(0, _hiddenColumns.Length).Where(column => _hiddenColumns[column]).ToHashSet(),
        };
    }

    // A merged cell stands for each of its rows that has anything in it. LibreOffice keeps the values that it covers, unseen.
    private Row Covered(Row row, int left, int right, Cell shown)
    {
        if (left >= row.Cells.Length && shown.Text.Length > 0)
        {
            allowance.TakeCells(left + 1 - row.Cells.Length);
            row = row with { Cells = [.. row.Cells, .. Enumerable.Repeat(Cell.Empty, left + 1 - row.Cells.Length)] };
        }

        for (var column = left; column <= right && column < row.Cells.Length; column++)
        {
            row.Cells[column] = column == left ? shown : Cell.Empty;
        }

        return row;
    }

    private void CloseRow()
    {
        if (_open.Count > 0)
        {
            _rows[_openRow.Number] = new Row(name, _openRow.Number, [.. _open]) { IsHidden = _openRow.IsHidden };
            _open.Clear();
        }
    }
}
