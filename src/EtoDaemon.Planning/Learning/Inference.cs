using System.Buffers.Binary;
using System.Buffers.Text;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Work;

namespace EtoDaemon.Planning.Learning;

/// <summary>
/// Measures the completions whose starts left out a mode or a crew, by what the last plan showed. Their rows soon leave the plan, so each
/// plan hands the measures on, for as long as the facts hold those completions.
/// </summary>
internal sealed class Inference(Facts facts, Plan? last, Dictionary<TaskKey, PlanTask> lastRows)
{
    // An entry is a fingerprint, the ratio in thousandths, and a byte that says whether the task ran on the clock.
    private const int EntryBytes = sizeof(int) + sizeof(ushort) + 1;
    private const double Thousandths = 1000;

    private readonly Dictionary<int, Measure> _remembered = Read(last?.Learnt?.Inferred);
    private readonly List<(int Fingerprint, Measure Measure)> _used = [];
    private Dictionary<string, OrderFacts>? _orders;

    public Completion Completed(Completion completion)
    {
        if (completion.Partly is not { } partly
            || (_remembered.GetValueOrDefault(partly.Fingerprint) ?? New(completion)) is not { } measure)
        {
            return completion;
        }

        _used.Add((partly.Fingerprint, measure));
        return completion with { Ratio = measure.Ratio / Thousandths, Elapsed = measure.Elapsed };
    }

    /// <summary>For the next plan, once every completion has been passed through. Null where there is nothing to hand on.</summary>
    public string? Memory()
    {
        var bytes = new byte[_used.Count * EntryBytes];
        foreach (var (index, (fingerprint, measure)) in _used.Index())
        {
            var entry = bytes.AsSpan(index * EntryBytes, EntryBytes);
            BinaryPrimitives.WriteInt32LittleEndian(entry, fingerprint);
            BinaryPrimitives.WriteUInt16LittleEndian(entry[sizeof(int)..], measure.Ratio);
            entry[^1] = measure.Elapsed ? (byte)1 : (byte)0;
        }

        return bytes.Length == 0 ? null : Convert.ToBase64String(bytes);
    }

    public static ShownWork WorkShownBy(PlanTask row) => new(row.Mode, [.. row.AllCrews().Select(crew => crew.Workers)]);

    private static Dictionary<int, Measure> Read(string? memory)
    {
        var bytes = memory is not null && Base64.IsValid(memory) ? Convert.FromBase64String(memory) : [];
        var measures = new Dictionary<int, Measure>(bytes.Length / EntryBytes);
        for (var entry = bytes.AsSpan(); entry.Length >= EntryBytes; entry = entry[EntryBytes..])
        {
            measures[BinaryPrimitives.ReadInt32LittleEndian(entry)] =
                new Measure(BinaryPrimitives.ReadUInt16LittleEndian(entry[sizeof(int)..]), entry[EntryBytes - 1] == 1);
        }

        return measures;
    }

    /// <summary>Null where no plan showed the task before it was done, or where the plan adds nothing to the reports.</summary>
    private Measure? New(Completion completion)
    {
        var (orderId, taskId, fingerprint) = completion.Partly!;
        if (lastRows.GetValueOrDefault(new TaskKey(orderId, taskId)) is not { Status: not TaskState.Done } row)
        {
            return null;
        }

        _orders ??= facts.Orders.ToDictionary(order => order.Id);
        if (_orders.GetValueOrDefault(orderId) is not { } order
            || order.Tasks.Find(task => task.Id == taskId) is not { Completed: { } end } task
            || CompletionFold.FingerprintOf(orderId, task, end) != fingerprint)
        {
            return null;
        }

        var measured = TimeSpent.CompletionOf(facts, order, task, end, WorkShownBy(row));
        return measured.Ratio is { } ratio && ratio != completion.Ratio
            ? new Measure((ushort)Math.Min(ushort.MaxValue, Math.Round(ratio * Thousandths)), measured.Elapsed)
            : null;
    }

    private sealed record Measure(ushort Ratio, bool Elapsed);
}
