using EtoDaemon.Planning.Contracts;
using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Events;

/// <summary>Creates the shop or replaces its set-up. Orders stay.</summary>
[Event("eto.shop.configured")]
internal sealed record ShopConfigured([Inline] ShopSetup Setup) : EventData
{
    public override FoldStep Apply(ShopState state, LedgerEntry entry) => SetupFold.Configure(state, Setup, entry.At);

    public override Rank RankAt(ShopState before) => Rank.Setup;

    public override string Tell(EventWords words) => $"shop set up with {Words.Count(Setup.Workers.Count, "worker")}";

    public override string TellMany(int count) => Words.Count(count, "shop set-up");
}
