using EtoDaemon.Planning.Shops;

namespace EtoDaemon.Planning.Explaining;

/// <summary>Seats workers in places, which are by grade or by skill. One person fills one place.</summary>
internal static class Seating
{
    /// <summary>How many places stay open, however the workers are seated.</summary>
    public static long Unfilled(IReadOnlyDictionary<string, int> places, IEnumerable<Worker> workers, ShopSetup setup)
    {
        var seated = places.Where(place => place.Value > 0).ToDictionary(place => place.Key, _ => new List<Worker>());

        // Where all the places that suit a worker are taken, someone there may move to another.
        bool Seat(Worker worker, HashSet<string> tried)
        {
            foreach (var (place, sitting) in seated)
            {
                if (!MayFill(worker, place, setup) || !tried.Add(place))
                {
                    continue;
                }

                if (sitting.Count < places[place])
                {
                    sitting.Add(worker);
                    return true;
                }

                if (sitting.FindIndex(other => Seat(other, tried)) is >= 0 and var moved)
                {
                    sitting[moved] = worker;
                    return true;
                }
            }

            return false;
        }

        var open = seated.Keys.Sum(place => (long)places[place]);
        foreach (var worker in workers)
        {
            open -= open > 0 && Seat(worker, []) ? 1 : 0;
        }

        return open;
    }

    private static bool MayFill(Worker worker, string place, ShopSetup setup) => setup.Grades.Contains(place)
        ? worker.Grade == place || (setup.Substitution && setup.Grades.SkipWhile(grade => grade != place).Contains(worker.Grade))
        : worker.Skills.Contains(place);
}
