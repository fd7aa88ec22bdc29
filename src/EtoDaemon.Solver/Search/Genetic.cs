using EtoDaemon.Solver.Decoding;

namespace EtoDaemon.Solver.Search;

/// <summary>A steady-state genetic algorithm, for comparison: tournament selection, and a child replaces the worst member.</summary>
internal sealed class Genetic : Strategy
{
    private readonly Workbench _bench;
    private readonly Solution[] _members;
    private readonly Solution _child;
    private int _born;

    public Genetic(Workbench bench)
    {
        (_bench, _child) = (bench, new Solution(bench.CompiledProblem.Count));
        _members = [.. Enumerable.Range(0, PopulationFor(bench)).Select(_ => new Solution(bench.CompiledProblem.Count))];
        _members[_born++].CopyFrom(bench.Best);
    }

    public override void Step()
    {
        if (_born < _members.Length)
        {
            _bench.Invent(_members[_born++]);
            return;
        }

        Breed();
        var worst = _members[0];
        foreach (var member in _members)
        {
            // A twin would only crowd the others out.
            if (member.Score == _child.Score)
            {
                member.CopyFrom(_child);
                return;
            }

            worst = worst.Score.IsBetterThan(member.Score) ? member : worst;
        }

        worst.TakeIfBetter(_child);
    }

    private void Breed()
    {
        _child.CopyFrom(Tournament());
        if (_bench.ChoosesToRedispatch())
        {
            _bench.Redispatch(_child);
            return;
        }

        if (_bench.CanMoveOrders && _bench.Random.Chance(0.3))
        {
            _bench.Crossover.MoveOrder(_child);
        }

        _bench.Crossover.Blend(_child, Tournament());
        _bench.Crossover.Mutate(_child, 1 + _bench.Random.Below(3));
        _bench.Settle(_child);
    }

    private Solution Tournament()
    {
        Solution first = _bench.Random.Among(_members), second = _bench.Random.Among(_members);
        return first.Score.IsBetterThan(second.Score) ? first : second;
    }
}
