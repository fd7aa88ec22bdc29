namespace EtoDaemon.Simulation;

/// <summary>Chance that depends only on the seed and on whom it befalls, so that every way of planning meets the same.</summary>
internal readonly struct Luck(int seed)
{
    /// <summary>Above 0 and below 1.</summary>
    public double Uniform(string purpose, string who, string what) =>
        ((new Fingerprint((ulong)seed).Add(purpose).Add(who).Add(what).Value >> 12) + 0.5) / (1UL << 52);

    /// <summary>A task's true duration over its planned one: log-normal, with a median of 1.</summary>
    public double Stretch(TaskKey task, double sigma)
    {
        var normal =
            Math.Sqrt(-2 * Math.Log(Uniform("radius", task.Order, task.Task)))
            * Math.Cos(Math.Tau * Uniform("angle", task.Order, task.Task));
        return Math.Exp(sigma * normal);
    }

    public T Pick<T>(IReadOnlyList<T> choices, string purpose, string who, string what) =>
        choices[(int)(Uniform(purpose, who, what) * choices.Count)];
}
