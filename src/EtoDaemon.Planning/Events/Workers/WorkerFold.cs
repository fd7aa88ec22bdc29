using EtoDaemon.Planning.Shops;
using NodaTime;

namespace EtoDaemon.Planning.Events;

/// <summary>What joining, changing and leaving do to the facts. Each is a new set-up that differs in one worker.</summary>
internal static class WorkerFold
{
    public static FoldStep Change(ShopState state, WorkerChanged change, Instant at)
    {
        var setup = state.Facts.Setup!;
        var given = change.Values;
        var old = setup.Workers.FirstOrDefault(worker => worker.Id == given.Id);
        if (old is null && !change.Gives(WorkerFields.Grade))
        {
            var (status, fault) = HasLeft(state, given.Id)
                ? (EventStatus.Rejected, "has left the shop")
                : (EventStatus.Waiting, "is not among the shop's workers yet");
            return new(state, status, $"data.worker: \"{given.Id}\" {fault}. To join, a worker needs a grade.");
        }

        var grade = change.Gives(WorkerFields.Grade) ? Match(given.Grade, setup.Grades) : old!.Grade;
        if (grade is null)
        {
            return new(state, EventStatus.Waiting, $"data.grade: \"{given.Grade}\" is not among the shop's grades yet.");
        }

        var calendar = given.Calendar is null ? null : Match(given.Calendar, setup.Calendars.Keys);
        if (calendar is null && given.Calendar is not null)
        {
            return new(state, EventStatus.Waiting, $"data.calendar: \"{given.Calendar}\" is not among the shop's calendars yet.");
        }

        var known = setup.Skills();
        var byIsGrade = given.Skills.ToLookup(skill => Match(skill, setup.Grades) is not null);
        List<string> skills = [.. byIsGrade[false].Select(skill => Match(skill, known) ?? skill).Distinct()];
        var changed = new Worker(given.Id, grade, change.Gives(WorkerFields.Name) ? given.Name : old?.Name)
        {
            Calendar = change.Gives(WorkerFields.Calendar) ? calendar : old?.Calendar,
            Skills = change.Gives(WorkerFields.Skills) ? skills : old?.Skills ?? [],
        };
        var workers = old is null ? setup.Workers.Append(changed) : setup.Workers.Select(one => one.Id == old.Id ? changed : one);
        setup = setup with { Workers = [.. workers] };
        var ignored = byIsGrade[true].Select(skill => $"data.skills: \"{skill}\" is the name of a grade; it was ignored").ToList();
        var note = IgnoredFieldsNote.OfValues(ignored.Count > 0 ? string.Join(". ", ignored) : null);
        return LimitPassedBy(setup) is { } passed
            ? new(state, EventStatus.Rejected, passed)
            : SetupFold.Configure(state, setup, at) with { Reason = note };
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
