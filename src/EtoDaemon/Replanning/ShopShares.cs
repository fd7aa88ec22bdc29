namespace EtoDaemon.Replanning;

/// <summary>Spreads shops over replicas. Each replica works it out from the same roster and gets the same answer.</summary>
internal static class ShopShares
{
    /// <summary>The shops that a replica should have. Shares differ by at most one, and as few shops as possible change hands.</summary>
    public static HashSet<string> Of(Guid replica, ReplicaRoster roster)
    {
        var owned = roster.Shops.ToLookup(shop => shop.Owner, shop => shop.Shop);
        var free = new Queue<string>(owned[null]);
        var (even, spare) = Math.DivRem(roster.Shops.Count, roster.Replicas.Count);
        foreach (var (rank, candidate) in roster.Replicas.OrderByDescending(id => owned[id].Count()).ThenBy(id => id).Index())
        {
            var size = even + (rank < spare ? 1 : 0);
            var share = owned[candidate].Take(size).ToHashSet();
            while (share.Count < size && free.TryDequeue(out var shop))
            {
                share.Add(shop);
            }

            if (candidate == replica)
            {
                return share;
            }
        }

        return [];
    }
}
