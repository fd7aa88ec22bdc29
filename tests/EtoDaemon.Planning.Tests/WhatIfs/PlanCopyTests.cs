using EtoDaemon.Planning.Tests.Stories;
using EtoDaemon.Planning.WhatIfs;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.WhatIfs;

public sealed class PlanCopyTests
{
    [Fact]
    public void A_copy_has_the_other_plans_places_and_totals_only_where_the_facts_allow_them()
    {
        var story = Shop().Order("T", "'due':@3", Job("a", 4), Job("b", 4));
        var facts = story.Facts();
        var (own, other) = (Sketch.Of(facts, 0, "T/a 0-4 j1", "T/b 4-8 j1"), Sketch.Of(facts, 0, "T/a 0-4 j1", "T/b 1-5 j2"));

        var copy = PlanCopy.WithPlacesOf(other, own, facts)!;

        Assert.Equal(("1-5", "j2", 2, 5, Hour(5)), (copy.Span("T/b"), copy.Crew("T/b"), copy.LateHours, copy.MakespanHours, copy.End));
        Assert.Null(PlanCopy.WithPlacesOf(other, own, story.At(0, "worker.absent", "'worker':'j2','from':@2,'until':@3").Facts()));
    }
}
