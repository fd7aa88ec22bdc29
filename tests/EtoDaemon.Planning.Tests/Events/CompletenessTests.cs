using System.Text.Json;
using EtoDaemon.Formats.Json;
using EtoDaemon.Planning.Events;
using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Tests.Stories;
using static EtoDaemon.Planning.Tests.Stories.Story;

namespace EtoDaemon.Planning.Tests.Events;

/// <summary>Finds the type of event, or the field, that was added in one place and forgotten in another.</summary>
public sealed class CompletenessTests
{
    private const string Setup = "'name':'Hall','timeZone':'Europe/Berlin','gradeSpeed':{'senior':2},'equipment':{'crane':2},'calm':2,"
        + "'calendar':{'shifts':[{'days':['mon','tue'],'from':'22:00','to':'06:00'}],'holidays':['2027-05-03']},"
        + "'calendars':{'rota':{'cycle':{'start':'2027-01-04','days':4},"
        + "'shifts':[{'days':[1,2],'from':'21:00','to':'05:00'},{'dates':['2027-01-09'],'from':'08:00','to':'12:00'}]}},'handover':true,"
        + "'learntDurations':true,"
        + "'grades':['junior','senior'],'workers':[{'worker':'j1','grade':'junior','name':'One','calendar':'rota','skills':['weld']}";

    private const string ByModes = "'name':'A','modes':[{'hours':4,'crew':{'junior':1},'equipment':{'jig':1},'spend':{'c':1}}]";
    private const string ByWork =
        "'name':'B','after':['a'],'workHours':4,'minCrew':1,'maxCrew':2,'needs':{'junior':1},'equipment':{'jig':1}";
    private const string Terms = "'release':@1,'due':@50,'weight':2,'maxParallel':2";

    /// <summary>Every type of event, and every field of every event and of the facts, has a value somewhere in here.</summary>
    private static readonly Story Everything = Shop(Setup + ",{'worker':'s1','grade':'senior','calendar':'rota'}]")
        .Order("T", Terms, "'name':'T','equipment':{'jig':1},'budgets':{'c':9}", $"'task':'a',{ByModes}", $"'task':'b',{ByWork}")
        .At(1, "order.changed", "'order':'T','release':@2,'due':@60,'weight':4,'maxParallel':4")
        .At(2, "task.added", $"'order':'T','task':'r','before':['b'],{ByModes}")
        .Task(3, "started", "T/a", "'mode':1,'workers':['j1']")
        .Task(4, "paused", "T/a", "'percentDone':10,'notBefore':@5")
        .Task(5, "started", "T/a", "'mode':1,'workers':['j1']")
        .Task(6, "delayed", "T/a", "'extraHours':1,'remainingHours':2,'notBefore':@9,'reason':'shim'")
        .Task(7, "completed", "T/a")
        .Task(8, "started", "T/a")
        .Task(9, "pinned", "T/b", "'start':@20,'mode':1,'workers':['j1']")
        .Task(10, "pinned", "T/r", "'start':@20")
        .Task(11, "unpinned", "T/r")
        .At(12, "worker.absent", "'worker':'j1','from':'2027-01-05','until':'2027-01-11'")
        .At(13, "equipment.down", "'equipment':'crane','from':@20,'until':@90,'units':1")
        .Setup(14, Setup + "],'substitution':false")
        .Setup(15, Setup.Replace("'crane':2", "'crane':3", StringComparison.Ordinal) + "]")
        .Order(16, "U", "'task':'a','after':[{'order':'T','task':'a','lagHours':1}],'modes':[{'hours':1,'elapsed':true}]")
        .Task(17, "completed", "U/a")
        .Order(18, "V", Job("a", 1))
        .At(19, "order.cancelled", "'order':'V'")
        .At(20, "replan.requested", "'seconds':2")
        .Retract(21, "e21")
        .Order(22, "W", Job("a", 1), Job("x", 1), Job("y", 1))
        .At(23, "order.revised", $"'order':'W',{Terms},'tasks':[{{'task':'a',{ByModes}}},{{'task':'b',{ByWork}}},{{{Job("x", 1)}}}]")
        .At(24, "order.revised", $"'order':'W','name':'W','budgets':{{'c':9}},'tasks':[{{'task':'a',{ByModes}}},{{{Job("x", 1)}}}]")
        .Task(25, "changed", "W/a", "'workHours':6")
        .Task(26, "removed", "W/x")
        .Task(27, "started", "W/a")
        .Task(28, "progressed", "W/a", "'percentDone':50,'imported':true")
        .At(29, "order.held", "'order':'W'")
        .At(30, "order.resumed", "'order':'W'")
        .At(31, "order.held", "'order':'W','until':@70,'reason':'drawing'")
        .At(32, "worker.absent", "'worker':'j1','from':@32")
        .At(33, "worker.returned", "'worker':'j1'")
        .At(34, "equipment.restored", "'equipment':'crane'")
        .At(35, "worker.absent", "'worker':'j1','from':'2027-02-05','until':'2027-02-11'")
        .At(36, "worker.changed", "'worker':'j2','name':'Two','grade':'junior','calendar':'rota','skills':['lift']")
        .At(37, "worker.changed", "'worker':'j2','calendar':null")
        .At(38, "worker.overtime", "'worker':'j2','from':@40,'until':@44")
        .At(39, "worker.left", "'worker':'j2'")
        .Task(40, "changed", "W/a", "'handover':false")
        .Order(41, "X", "'task':'a','after':[{'order':'W','task':'a'},{'order':'T','task':'b'}],'workHours':1")
        .Task(42, "removed", "T/b")
        .At(43, "task.added", $"'order':'T','task':'b',{ByWork}")
        .Task(44, "pinned", "T/b", "'start':@60,'mode':1,'workers':['j1']");

    [Fact]
    public void Every_type_of_event_is_read_folded_told_and_written()
    {
        var types = typeof(EventData).Assembly.GetTypes().Where(type => type.IsSealed && type.IsSubclassOf(typeof(EventData)));

        Assert.Equal(types.ToHashSet(), Everything.Events.Select(one => one.Data.GetType()).ToHashSet());
        Assert.Equal(EventTypes.All.ToHashSet(), Everything.Events.Select(one => one.Data.Type).ToHashSet());
        Assert.All(Everything.Fold().Outcomes, outcome => Assert.Equal(EventStatus.Applied, outcome.Status));
        Assert.All(Everything.Events, one => Assert.Contains(' ', one.Data.Tell(new EventWords(null))));
        Assert.True(FactsComparison.Same(
            Everything.Facts(),
            LedgerOf(Everything.Events.Select(one => EventReader.Read(EventWriter.ToBytes(one), Start)[0].Event!)).Advance().Facts));
    }

    [Fact]
    public void Every_field_of_an_event_counts_in_the_fold_and_is_written()
    {
        var results = Everything.Events.SelectMany((original, place) => Mutants.Of(original.Data).Select(one => (
            one.Member,
            Counts: one.Mutant is EventData data && Matters(Everything.Events[..place], original, original with { Data = data }))));

        // The ledger fills in the first, and the planner reads the second.
        Assert.Equal(["EventRetracted.Undone", "ReplanRequested.Seconds"], Unnoticed(results));
    }

    [Fact]
    public void Every_optional_field_of_an_order_a_task_and_a_worker_can_be_revised()
    {
        Assert.Equal(OrderSpecJson.Fields.Except(["order", "tasks"]).Order(), NamesOf<OrderFields>());
        Assert.Equal(TaskSpecJson.Fields.Except(["task"]).Order(), NamesOf<TaskFields>());
        Assert.Equal(WorkerJson.Fields.Except(["worker"]).Order(), NamesOf<WorkerFields>());
    }

    [Fact]
    public void Every_field_of_the_facts_is_compared()
    {
        var facts = Everything.Facts();
        var results = Mutants.Of(facts)
            .Select(one => (one.Member, one.Mutant is Facts other && !FactsComparison.Same(facts, other)));

        Assert.Empty(Unnoticed(results));
    }

    [Fact]
    public void Every_field_of_an_order_is_in_its_fingerprint()
    {
        var results = Everything.Facts().Orders
            .Select(order => order.Placed with { Tasks = [.. order.Tasks.Select(task => task.Spec)] })
            .SelectMany(order => Mutants.Of(order), (order, one) =>
                (one.Member, one.Mutant is not null && Fingerprint.Of(one.Mutant) != Fingerprint.Of(order)));

        Assert.Empty(Unnoticed(results));
    }

    [Fact]
    public void The_fingerprint_of_an_order_stays_what_stored_snapshots_hold() =>
        Assert.Equal(12545133787705276118UL, Fingerprint.Of(Everything.Facts().Orders[0].Placed));

    private static IEnumerable<string> NamesOf<T>()
        where T : struct, Enum => Enum.GetNames<T>().Skip(1).Select(JsonNamingPolicy.CamelCase.ConvertName).Order();

    private static List<string> Unnoticed(IEnumerable<(string Member, bool IsNoticed)> results) =>
        [.. results.GroupBy(one => one.Member).Where(member => !member.Any(one => one.IsNoticed)).Select(member => member.Key).Order()];

    private static bool Matters(List<ShopEvent> before, ShopEvent original, ShopEvent mutant)
    {
        var (one, other) = (LedgerOf([.. before, original]).Advance(), LedgerOf([.. before, mutant]).Advance());
        return (!FactsComparison.Same(one.Facts, other.Facts) || !one.Outcomes.SequenceEqual(other.Outcomes))
            && !EventWriter.ToBytes(original).SequenceEqual(EventWriter.ToBytes(mutant));
    }
}
