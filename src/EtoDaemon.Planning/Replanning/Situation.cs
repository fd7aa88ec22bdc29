using EtoDaemon.Planning.Plans;
using EtoDaemon.Planning.Replanning.Open;
using EtoDaemon.Planning.Replanning.Started;
using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Replanning;

/// <summary>A shop's tasks as of now, in stages that each follow from those before. None changes once it is made.</summary>
internal sealed record Situation(Setting Setting, StartedWork Started, OpenWork Open)
{
    /// <summary>Whether the floor has begun on any open order. Until then nobody relies on the plan.</summary>
    public bool IsActedOn => Started.Orders.Any(order => order.Finished is null && order.Tasks.Any(task => task.HasBegun));

    /// <param name="draft">An unpublished plan whose places may be taken over.</param>
    public static Situation Of(Facts facts, Instant now, Plan? last, Plan? draft = null)
    {
        var setting = Setting.Of(facts, now, new LastPlan(last));
        var started = StartedWork.Of(setting);
        return new Situation(setting, started, OpenWork.Of(setting, started, LastPlan.RowsOf(draft)));
    }
}
