using EtoDaemon.Solver.Profiles;

namespace EtoDaemon.Solver.Tests;

public sealed class ResourceProfileTests
{
    private const int Capacity = 5;
    private const ulong Guard = 8;

    [Fact]
    public void It_agrees_with_a_cell_for_each_minute_through_bookings_cancellations_and_rollbacks()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var shape = new TrackShape(Guard, Guard | Capacity, MaxSegments: 2 * 300);
            var profile = new ResourceProfile([shape, shape]);
            List<(Use[] Uses, int Start, int End)> booked = [], saved = [];
            profile.Checkpoint();
            for (var step = 0; step < 300; step++)
            {
                switch (random.Next(10))
                {
                    case 0:
                        profile.Checkpoint();
                        saved = [.. booked];
                        break;
                    case 1:
                        profile.Rollback();
                        booked = [.. saved];
                        break;
                    case 2 when booked.Count > 0:
                        var cancelled = booked[random.Next(booked.Count)];
                        profile.Unbook(cancelled.Uses, cancelled.Start, cancelled.End);
                        booked.Remove(cancelled);
                        break;
                    default:
                        Use[] uses = [new(0, 1 + (ulong)random.Next(Capacity)), new(1, 1 + (ulong)random.Next(Capacity))];
                        var (from, duration) = (random.Next(200), 1 + random.Next(12));
                        var expected = Enumerable.Range(from, 5_000).First(start => Fits(booked, uses, start, duration));
                        Assert.Equal(expected, profile.Find(uses, from, duration));
                        profile.BookFound(uses, expected, expected + duration);
                        booked.Add((uses, expected, expected + duration));
                        break;
                }
            }
        }
    }

    private static bool Fits(List<(Use[] Uses, int Start, int End)> booked, Use[] uses, int start, int duration) =>
        Enumerable.Range(start, duration).All(minute => uses.All(use =>
            booked.Where(other => other.Start <= minute && minute < other.End).Sum(other => (int)other.Uses[use.Track].Amount)
                + (int)use.Amount <= Capacity));
}
