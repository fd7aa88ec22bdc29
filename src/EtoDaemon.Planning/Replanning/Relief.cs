using EtoDaemon.Planning.Calendars;
using EtoDaemon.Planning.Plans;
using NodaTime;
using Period = EtoDaemon.Planning.Calendars.Period;

namespace EtoDaemon.Planning.Replanning;

/// <summary>
/// Finds who takes over a running task, on other shifts and for absences. The crews of the last plan stay. For what that plan could not
/// foresee, anyone who is not on other running work is taken, since work that has begun goes first.
/// </summary>
internal sealed class Relief(Situation situation, TaskOptions options, Progress progress, List<RunningTask> running)
{
    // Crews that still get a task done as planned give way only to others that end it this much sooner.
    private static readonly Duration WorthAChange = Duration.FromHours(4);

    private readonly Staff _staff = situation.Staff;
    private readonly Instant _now = situation.Clock.Now;

    // Those on running tasks: until a known time, or on one whose crews are still to be chosen.
    private readonly Dictionary<string, Instant> _busyUntil = [];
    private readonly Dictionary<TaskKey, RunningTask> _unsettled = running.ToDictionary(KeyOf);

    private ILookup<string, Period> PlannedFor => field ??= (situation.Last?.Tasks ?? [])
        .Where(row => row.Status == TaskState.Planned)
        .SelectMany(row => row.AllCrews())
        .SelectMany(crew => crew.Workers, (crew, worker) => (worker, new Period(crew.Start, crew.End)))
        .ToLookup(each => each.worker, each => each.Item2);

    /// <summary>Tasks that end sooner come first, so that their people are known to be free afterwards.</summary>
    public List<RunningTask> InOrderOfChoice() =>
        [.. running.OrderBy(
            task => MayHandOver(task) ? situation.Memory.LastRowOf(KeyOf(task))?.End ?? Instant.MaxValue : Instant.MinValue)];

    public void NoteBusy(PlanTask row)
    {
        _unsettled.Remove(row.Key());
        foreach (var crew in row.AllCrews())
        {
            foreach (var worker in crew.Workers)
            {
                _busyUntil[worker] = Instant.Max(crew.End, _busyUntil.GetValueOrDefault(worker, crew.End));
            }
        }
    }

    /// <summary>Those that have worked so far, and those that follow, without an end. Null where the first crew does it all.</summary>
    /// <param name="endWith">When the task ends with given crews.</param>
    public List<PlanCrew>? CrewsOf(RunningTask task, Func<List<PlanCrew>, Instant> endWith)
    {
        var (start, last) = (task.Task.Started!.At, situation.Memory.RowFor(KeyOf(task), task.Task.Started.At));
        var soFar = situation.Memory.CrewsSoFar(KeyOf(task), start, task.Workers);
        if (task.Workers is not [_, ..] || task.Task.Spec.IsElapsedIn(task.Mode) || (soFar is null && !MayHandOver(task)))
        {
            return null;
        }

        if (AsPlanned(task, last) is not { } planned || endWith(planned) != last!.End)
        {
            return CrewsAnew(task, last, soFar, endWith, isAsPlanned: false) is [_, _, ..] several ? several : null;
        }

        var anew = CrewsAnew(task, last, soFar, endWith, isAsPlanned: true);
        return (endWith(anew) + WorthAChange <= last.End ? anew : planned) is [_, _, ..] chosen ? chosen : null;
    }

    private static TaskKey KeyOf(RunningTask task) => new(task.Order.Id, task.Task.Id);

    /// <summary>The last plan's crews, if the task began as it said, and those still to work on it can and are there at its end.</summary>
    private List<PlanCrew>? AsPlanned(RunningTask task, PlanTask? last) =>
        last is { Status: not TaskState.Done } && last.Start == task.Task.Started!.At && last.End > _now && last.Mode == task.Mode
        && last.Workers.ToHashSet().SetEquals(task.Workers!)
        && last.AllCrews().Any(crew => progress.PeriodsOf(crew with { Start = last.End - Duration.FromSeconds(1) }).Count > 0)
        && last.AllCrews().Skip(1).All(crew => crew.End <= _now || MayGoOn(task, crew.Workers, Instant.Max(_now, crew.Start)))
            ? [last.AllCrews()[0] with { Workers = task.Workers! }, .. last.AllCrews().Skip(1)]
            : null;

    /// <summary>
    /// Whether a crew of the last plan still suits the task, at its pace, and no other running task needs it from then on.
    /// </summary>
    private bool MayGoOn(RunningTask task, IReadOnlyList<string> crew, Instant from) =>
        MayHandOver(task) && UsableFor(task) is { } first && options.StaffingOf(first.Mode, crew) is { } own
        && (task.Mode is not null || Math.Abs(own.Mix.SpeedIn(_staff) - first.Mix.SpeedIn(_staff)) < Availability.Tolerance)
        && crew.All(worker => _busyUntil.GetValueOrDefault(worker, from) <= from)
        && !_unsettled.Values.Any(other => !ReferenceEquals(other, task) && other.Workers!.Any(crew.Contains));

    private List<PlanCrew> CrewsAnew(
        RunningTask task, PlanTask? last, IReadOnlyList<PlanCrew>? soFar, Func<List<PlanCrew>, Instant> endWith, bool isAsPlanned)
    {
        var (start, first) = (task.Task.Started!.At, task.Workers!);

        // Each team's crews follow one another, and different teams' take turns.
        var (from, ownTeam) = (Instant.Max(start, _now), TeamOf(first));
        var crewsOf = (soFar ?? [new PlanCrew(first, start, from)]).GroupBy(crew => TeamOf(crew.Workers))
            .ToDictionary(team => team.Key, team => Past([.. team], last?.End ?? from, from));
        List<PlanCrew> All() => [.. crewsOf.Values.SelectMany(crews => crews)];
        Append(crewsOf[ownTeam], new PlanCrew(first, from, Instant.MaxValue));
        if (MayHandOver(task) && UsableFor(task) is { Mix.Heads: > 0 } staffing)
        {
            var wanted =
                new Wanted(staffing, last, [.. last?.AllCrews().SelectMany(crew => crew.Workers) ?? []], Others(task), isAsPlanned);
            bool IsManned(string team) => crewsOf.GetValueOrDefault(team)?.LastOrDefault()?.End == Instant.MaxValue;
            foreach (var team in (last?.Crews ?? []).GroupBy(crew => TeamOf(crew.Workers)).Where(team => !IsManned(team.Key)))
            {
                // No choice within one team would find a crew again that is drawn from several, or has other grades than the first.
                if (team.ToList() is [var only] && progress.PeriodsOf(only with { Start = only.End, End = last!.End }).Count == 0
                    && MayGoOn(task, only.Workers, from) && !All().Any(crew => crew.End > from && crew.Workers.Any(only.Workers.Contains)))
                {
                    Append(crewsOf[team.Key] = crewsOf.GetValueOrDefault(team.Key, []), new PlanCrew(only.Workers, from, Instant.MaxValue));
                }
            }

            var teams = wanted.Former.Concat(_staff.Workers.Select(worker => worker.Id)).Select(worker => TeamOf([worker])).Distinct();
            foreach (var team in teams.Except(first.Select(worker => TeamOf([worker]))).Where(team => !IsManned(team)))
            {
                if (CrewFrom(team, wanted, All(), new Period(from, endWith(All()))) is { } crew)
                {
                    var free = crew.Select(worker => _busyUntil.GetValueOrDefault(worker, from)).Append(from).Max();
                    Append(crewsOf[team] = crewsOf.GetValueOrDefault(team, []), new PlanCrew(crew, free, Instant.MaxValue));
                }
            }

            foreach (var crews in crewsOf.Values.Where(crews => crews.LastOrDefault()?.End == Instant.MaxValue))
            {
                CoverAbsences(crews, wanted, () => new Period(from, endWith(All())), All);
            }
        }

        return All();
    }

    private bool MayHandOver(RunningTask task) => task.Task.Spec.Handover ?? situation.Facts.Setup!.Handover;

    private string TeamOf(IReadOnlyList<string> crew) =>
        (_staff.NumberOf(crew[0]) is { } known ? _staff.Workers[known].Calendar : null) ?? "";

    private Staffing? UsableFor(RunningTask task) =>
        options.UsableModesOf(task.Order, task.Task.Spec, out _).Find(usable => usable.Number == task.Mode) is { } mode
            ? options.StaffingOf(mode, task.Workers!) ?? (task.Mode is null ? null : options.OptionsOf([mode], out _)[0])
            : null;

    /// <summary>The people of the running tasks that are still to be settled, and those who were to relieve them.</summary>
    private HashSet<string> Others(RunningTask task) =>
        [.. _unsettled.Values.Where(other => !ReferenceEquals(other, task)).SelectMany(other =>
        other.Workers!.Concat((situation.Memory.CrewsSoFar(KeyOf(other), other.Task.Started!.At, other.Workers) ?? [])
            .Where(crew => crew.End > _now).SelectMany(crew => crew.Workers)))];

    /// <summary>One team's crews up to now. The last has gone on beyond the plan's end, unless it had been taken off before.</summary>
    private List<PlanCrew> Past(List<PlanCrew> crews, Instant plannedEnd, Instant now)
    {
        if (progress.PeriodsOf(crews[^1] with { Start = crews[^1].End, End = plannedEnd }).Count == 0)
        {
            crews[^1] = crews[^1] with { End = now };
        }

        return [.. crews.Where(crew => crew.Start < now).Select(crew => crew with { End = Instant.Min(crew.End, now) })];
    }

    /// <summary>The same people go on as one crew where they have missed no shift in between.</summary>
    private void Append(List<PlanCrew> crews, PlanCrew next)
    {
        var goesOn = crews is [.., var before]
            && before.Workers.ToHashSet().SetEquals(next.Workers)
            && progress.PeriodsOf(next with { Start = before.End, End = next.Start }).Count == 0;
        if (goesOn)
        {
            crews[^1] = crews[^1] with { End = next.End };
        }
        else
        {
            crews.Add(next);
        }
    }

    /// <summary>Null where the team adds no hours, or cannot spare a crew.</summary>
    private string[]? CrewFrom(string team, Wanted wanted, List<PlanCrew> crews, Period rest)
    {
        var members = _staff.Workers.Select(worker => worker.Id).Where(worker => TeamOf([worker]) == team).ToList();
        List<Period> HoursOf(IEnumerable<string> workers, Instant from, Instant until) =>
            PeriodLists.Merged(workers.SelectMany(worker => progress.PeriodsOf(new PlanCrew([worker], from, until))));
        var covered =
            PeriodLists.Merged(crews.SelectMany(crew => progress.PeriodsOf(crew with { End = Instant.Min(crew.End, rest.Until) })));
        var sample = members.OrderBy(worker => progress.AbsencesOf(worker).Count()).Take(2).ToList();
        if (HoursOf(sample, rest.From, rest.Until).Without(covered) is not [var firstGap, ..])
        {
            return null;
        }

        var wasForeseen =
            wanted.Last is { } last && !members.Exists(wanted.Former.Contains) && HoursOf(sample, last.Start, last.End).Count > 0;
        var taken = crews.SelectMany(crew => crew.Workers).Where(worker => TeamOf([worker]) != team);
        return Choose(wanted, [], members.Except(taken), rest with { From = firstGap.From }, takesAny: !wasForeseen);
    }

    /// <summary>Splits a team's last crew wherever one of it is absent and a stand-in is free.</summary>
    private void CoverAbsences(List<PlanCrew> crews, Wanted wanted, Func<Period> rest, Func<List<PlanCrew>> all)
    {
        var regular = crews[^1].Workers;
        var absences = PeriodLists.Merged(regular.SelectMany(progress.AbsencesOf));
        for (var next = 0; next < absences.Count && rest() is var (from, end) && absences[next].From < end; next++)
        {
            var away = new Period(Instant.Max(from, absences[next].From), absences[next].Until);
            var needed = away with { Until = Instant.Min(away.Until, end) };
            bool IsThere(string worker) =>
                !progress.AbsencesOf(worker).Any(other => other.From < needed.Until && needed.From < other.Until);
            var isKnown = wanted.Last is { } last && last.End > away.From && situation.Last!.Workers.Any(worker =>
                regular.Contains(worker.Worker) && worker.Absences.Any(known => known.From <= away.From && away.Until <= known.Until));
            var colleagues =
                _staff.Workers.Select(worker => worker.Id).Where(worker => TeamOf([worker]) == TeamOf(regular) && IsThere(worker));
            var elsewhere = all().Where(crew => crew.End > away.From && !crews.Contains(crew)).SelectMany(crew => crew.Workers);
            if (needed.From < needed.Until
                && Choose(wanted, [.. regular.Where(IsThere)], colleagues.Except(elsewhere), needed, takesAny: !isKnown) is { } standIns)
            {
                // Where the crew was split at this very time, it has no part of its own between the two.
                crews[^1] = crews[^1] with { End = away.From };
                crews.RemoveRange(crews.Count - 1, crews.Count > 1 && crews[^1].Start >= away.From ? 1 : 0);
                Append(crews, new PlanCrew(standIns, away.From, away.Until));
                crews.Add(new PlanCrew(regular, away.Until, Instant.MaxValue));
            }
        }
    }

    /// <summary>
    /// Those who stay, then those of the last plan, then those for whom it had no other work. Work content keeps its pace.
    /// </summary>
    private string[]? Choose(Wanted wanted, string[] staying, IEnumerable<string> candidates, Period needed, bool takesAny)
    {
        int RankOf(string worker) => wanted.Former.IndexOf(worker) is >= 0 and var place
            ? place - wanted.Former.Count
            : PlannedFor[worker].Any(other => other.From < needed.Until && needed.From < other.Until) ? 1 : 0;
        var free = candidates
            .Where(worker => !wanted.Others.Contains(worker) && _busyUntil.GetValueOrDefault(worker, needed.From) <= needed.From)
            .Where(worker => (takesAny && !wanted.IsAsPlanned) || RankOf(worker) <= 0)
            .OrderBy(worker => (RankOf(worker), _staff.Workers[_staff.NumberOf(worker)!.Value].Skills.Count));
        var (offered, (mode, mix)) = (_staff.NumbersOf([.. staying, .. free]), wanted.Staffing);
        var crew = mode.Number is null ? options.Matching.CrewOf(mix, offered) : options.Matching.CrewOf(mode, mix.Heads, offered);
        return crew is null ? null : _staff.IdsOf(crew);
    }

    /// <param name="Last">The task's row in the last plan.</param>
    /// <param name="Former">The people of that row, its regular crews first.</param>
    /// <param name="Others">Those whom other running tasks still need.</param>
    /// <param name="IsAsPlanned">Nothing unforeseen has befallen the task, so it takes nobody from other work.</param>
    private sealed record Wanted(Staffing Staffing, PlanTask? Last, List<string> Former, HashSet<string> Others, bool IsAsPlanned);
}
