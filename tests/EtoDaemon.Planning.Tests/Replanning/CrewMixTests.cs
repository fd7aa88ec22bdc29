using EtoDaemon.Planning.Shops;
using EtoDaemon.Planning.Staffing;

namespace EtoDaemon.Planning.Tests.Replanning;

public sealed class CrewMixTests
{
    [Fact]
    public void Listed_mixes_are_all_that_fit_and_a_sample_fits_and_holds_the_fastest()
    {
        var (listed, sampled) = (0, 0);
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            int[] heads = [random.Next(9), random.Next(6), random.Next(6)];
            int[] places = [random.Next(4), random.Next(3), random.Next(2)];
            var (smallest, largest) = seed % 2 == 0 ? (places.Sum(), places.Sum()) : (1, places.Sum() + 1 + random.Next(6));
            var staff = StaffOf(heads, substitution: seed % 3 > 0, random);
            var fitting = (from low in Enumerable.Range(0, heads[0] + 1)
                           from middle in Enumerable.Range(0, heads[1] + 1)
                           from high in Enumerable.Range(0, heads[2] + 1)
                           where low + middle + high >= smallest && low + middle + high <= largest && high >= places[2]
                           where staff.AllowsSubstitution
                               ? middle + high >= places[1] + places[2] && low + middle + high >= places.Sum()
                               : middle >= places[1] && low >= places[0]
                           select new[] { low, middle, high }).ToList();
            if (fitting.Count == 0)
            {
                continue;
            }

            var mixes = new CrewMixes(staff).For(places, smallest, largest);

            var (expected, actual) =
                (fitting.Select(mix => string.Join(',', mix)).ToHashSet(), mixes.Counts.Select(mix => string.Join(',', mix)).ToHashSet());
            Assert.Subset(expected, actual);
            Assert.Equal(fitting.Max(staff.SpeedOf), mixes.Counts.Max(staff.SpeedOf), 9);
            Assert.True(
                mixes.IsSample || expected.Count == mixes.Counts.Length, $"Seed {seed} lists {mixes.Counts.Length} of {expected.Count}.");
            (listed, sampled) = mixes.IsSample ? (listed, sampled + 1) : (listed + 1, sampled);
        }

        Assert.True(listed > 100 && sampled > 20, $"{listed} listed and {sampled} sampled.");
    }

    private static Staff StaffOf(int[] heads, bool substitution, Random random)
    {
        string[] grades = ["apprentice", "junior", "senior"];
        return new Staff(new ShopSetup
        {
            Grades = grades,
            Substitution = substitution,
            GradeSpeed = grades.ToDictionary(grade => grade, _ => 0.5 + random.NextDouble()),
            Workers =
            [
                .. grades.SelectMany((grade, level) =>
                    Enumerable.Range(0, heads[level]).Select(number => new Worker($"{grade}{number}", grade))),
            ],
        }, []);
    }
}
