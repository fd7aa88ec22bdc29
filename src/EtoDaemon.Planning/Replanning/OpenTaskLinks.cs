using EtoDaemon.Solver;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>What an open task's links come to. Other open tasks are named by their index; links to started ones are times by now.</summary>
internal sealed class OpenTaskLinks
{
    /// <summary>Those that must end before it starts.</summary>
    public List<int> Predecessors { get; } = [];

    public IReadOnlyList<ProblemLink> Others { get; set; } = [];

    public Instant? EarliestStart { get; set; }

    public Instant? EarliestEnd { get; set; }
}
