using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What joining, changing and leaving do to the facts. Each is a new set-up that differs in one worker.</summary>
internal static class WorkerFold
{
    public static FoldStep Change(ShopState state, WorkerChanged change, Instant at)
    {
        var (setup, values) = (state.Facts.Setup!, change.Values);
        var old = setup.Workers.FirstOrDefault(worker => worker.Id == values.Id);
        if (old is null && !change.Gives(WorkerFields.Grade))
        {
            return HasLeft(state, values.Id)
                ? new(state, EventStatus.Rejected, $"data.worker: \"{values.Id}\" has left the shop. To join again, a worker needs a grade.")
                : new(state, EventStatus.Waiting, $"data.worker: \"{values.Id}\" is not among the shop's workers yet. To join, a worker needs a grade.");
        }

        var grade = change.Gives(WorkerFields.Grade) ? Match(values.Grade, setup.Grades) : old!.Grade;
        if (grade is null)
        {
            return new(state, EventStatus.Waiting, $"data.grade: \"{values.Grade}\" is not among the shop's grades yet.");
        }

        var calendar = values.Calendar is null ? null : Match(values.Calendar, setup.Calendars.Keys);
        if (calendar is null && values.Calendar is not null)
        {
            return new(state, EventStatus.Waiting, $"data.calendar: \"{values.Calendar}\" is not among the shop's calendars yet.");
        }

        var (known, graded) = (setup.Skills(), values.Skills.ToLookup(skill => Match(skill, setup.Grades) is not null));
        var worker = new Worker(values.Id, grade, change.Gives(WorkerFields.Name) ? values.Name : old?.Name)
        {
            Calendar = change.Gives(WorkerFields.Calendar) ? calendar : old?.Calendar,
            Skills = change.Gives(WorkerFields.Skills) ? [.. graded[false].Select(skill => Match(skill, known) ?? skill).Distinct()] : old?.Skills ?? [],
        };
        setup = setup with { Workers = old is null ? [.. setup.Workers, worker] : [.. setup.Workers.Select(one => one.Id == old.Id ? worker : one)] };
        if (LimitPassedBy(setup) is { } fault)
        {
            return new(state, EventStatus.Rejected, fault);
        }

        var note = graded[true].FirstOrDefault() is { } skipped ? IgnoredFieldsNote.OfValues($"data.skills: \"{skipped}\" is the name of a grade") : null;
        return SetupFold.Configure(state, setup, at) with { Reason = note };
    }

    /// <summary>It does not wait for an unknown worker, since it would then dismiss whoever joins under that id.</summary>
    public static FoldStep Leave(ShopState state, string worker, Instant at)
    {
        var setup = state.Facts.Setup!;
        return state.Workers.Contains(worker)
            ? SetupFold.Configure(state, setup with { Workers = [.. setup.Workers.Where(one => one.Id != worker)] }, at)
            : HasLeft(state, worker) ? new(state, Reason: $"No effect: {worker} had already left.")
            : new(state, EventStatus.Rejected, $"data.worker: \"{worker}\" was not among the shop's workers at that time.");
    }

    private static bool HasLeft(ShopState state, string worker) => state.Facts.Leavers.Exists(leaver => leaver.Worker == worker);

    private static string? LimitPassedBy(ShopSetup setup) =>
        setup.Workers.Count > WorkforceLimits.Workers ? $"data.worker: the shop has {WorkforceLimits.Workers} workers, which is the limit."
        : setup.Skills().Count is > WorkforceLimits.Skills and var count
            ? $"data.skills: the shop would have {count} skills; the limit is {WorkforceLimits.Skills}."
            : null;

    /// <summary>As the shop spells it.</summary>
    private static string? Match(string name, IEnumerable<string> known) =>
        known.Contains(name) ? name : known.FirstOrDefault(one => one.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
