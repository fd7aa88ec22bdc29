using System.Runtime.InteropServices;

namespace EtoDaemon.Formats.Json;

/// <summary>Reads the crews of an order's modes. The same few recur hundreds of times, so each is read and kept once.</summary>
internal sealed class UnitMaps(int mostUnits)
{
    private const int MostKept = 32;

    private readonly List<Known> _known = [];

    public IReadOnlyDictionary<string, int> Read(Field field)
    {
        var text = JsonMarshal.GetRawUtf8Value(field.Value);
        foreach (var known in _known)
        {
            if (text.SequenceEqual(known.Text))
            {
                return known.Units;
            }
        }

        // A faulty one is read again wherever it stands, so that each place is named.
        var errors = field.Findings.ErrorCount;
        var units = field.Counts(mostUnits);
        if (field.Findings.ErrorCount == errors && _known.Count < MostKept)
        {
            _known.Add(new Known(text.ToArray(), units));
        }

        return units;
    }

    private sealed record Known(byte[] Text, IReadOnlyDictionary<string, int> Units);
}
