namespace EtoDaemon.Formats.Sheets;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a sheet does not say about itself.</summary>
internal sealed record SheetOptions
{
    /// <summary>The shop whose grades and equipment name the columns. Null takes it from a workbook's Workers sheet.</summary>
    public ShopSetup? Setup { get; init; }

    /// <summary>Whether a Workers sheet may staff a <see cref="Setup"/> that has no workers. Not where only the orders are used.</summary>
    public bool MayAddWorkers { get; init; }

    /// <summary>Instead of a set-up: workers by grade, from low to high.</summary>
    public IReadOnlyList<(string Grade, int Count)>? HeadCounts { get; init; }

    /// <summary>Equipment to add to the shop's.</summary>
    public IReadOnlyDictionary<string, int>? Equipment { get; init; }

    /// <summary>The task ids of the orders that the shop already has, for links to them.</summary>
    public ILookup<string, string>? ShopTasks { get; init; }

    /// <summary>From <see cref="Text.TextEncodings.Find"/>. A byte-order mark overrules it.</summary>
    public Encoding? Encoding { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public CancellationToken Cancellation { get; init; }

    public ShopSetup WithEquipment(ShopSetup setup) =>
        Equipment is null ? setup : setup with { Equipment = Equipment.UnionBy(setup.Equipment, piece => piece.Key).ToDictionary() };
}
