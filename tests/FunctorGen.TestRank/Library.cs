using FunctorGen.Mpi;

namespace FunctorGen.TestRank;

[Functor("N x P(N x X)")]
internal sealed partial record Keyed([property: StateKey] string Name, string? Colour, List<(DayOfWeek Day, string Target)> Moves)
{
    public override string ToString() => $"{Name} {Colour ?? "-"} {string.Join(' ', Moves)}";
}

[Functor("N x (R, max)^X")]
internal sealed partial record Indexed(long Label, List<(int Target, double Weight)> Edges)
{
    public override string ToString() => $"{Label} {string.Join(' ', Edges)}";
}

[Functor("N x X")]
internal sealed partial record Dated(DateTime Label, int Next);

/// <summary>Minimizes records over MPI and in one process, and reports both as text.</summary>
internal static class Library
{
    public static Dictionary<string, string[]> Run(MpiWorld world)
    {
        var (random, found, expected) = (new Random(1), new List<string>(), new List<string>());
        for (var count = 0; count < 40; count++)
        {
            List<T> Some<T>(Func<T> item) => [.. Enumerable.Range(0, random.Next(3)).Select(_ => item())];
            Keyed[] keyed = [.. Enumerable.Range(0, count).Select(i => new Keyed($"k{i}", new[] { null, "null" }[random.Next(2)], Some(() => ((DayOfWeek)random.Next(2), $"k{random.Next(count)}"))))];
            Compare(keyed, Keyed.Minimize(keyed), world.Minimize(Own(keyed)));
            Indexed[] indexed = [.. Enumerable.Range(0, count).Select(_ => new Indexed(-random.Next(2), Some(() => (random.Next(count), random.Next(3) - 0.5))))];
            Compare(indexed, Indexed.Minimize(indexed), world.Minimize(Own(indexed)));
        }

        Keyed[] lost = [new("a", "", []), new("b", "", [(0, "c")])], twice = [new("a", "", []), new("b", "", []), new("a", "", [])];
        return new()
        {
            ["found"] = [.. found, Failure(() => world.Minimize(Own(lost))), Failure(() => world.Minimize(Own(twice))).Split("Name: ")[1]],
            ["expected"] = [.. expected, Failure(() => Keyed.Minimize(lost)), Failure(() => Keyed.Minimize(twice)).Split("Name: ")[1]],
            ["refused"] = [Failure(() => world.Minimize(Own([new Dated(default, 0)])))],
        };

        int Start(int count, int rank) => count * rank / world.Size;

        T[] Own<T>(T[] all) => all[Start(all.Length, world.Rank)..Start(all.Length, world.Rank + 1)];

        void Compare<T>(T[] all, Minimization<T> whole, DistributedMinimization<T> part)
        {
            var before = all.Take(Start(all.Length, world.Rank)).Select(state => whole.BlockOf(state) + 1).DefaultIfEmpty().Max();
            var blocks = Own(all).Select(state => whole.BlockOf(state)).ToList();
            found.Add($"{part.BlockCount}: {string.Join(' ', Own(all).Select(state => part.BlockOf(state)))}: {string.Join("; ", part.BuildQuotient())}");
            expected.Add($"{whole.BlockCount}: {string.Join(' ', blocks)}: {string.Join("; ", blocks.Where(block => block >= before).Distinct().Select(block => whole.Quotient[block]))}");
        }
    }

    public static string Failure(Action work)
    {
        try
        {
            work();
            return "no failure";
        }
        catch (Exception failure)
        {
            return $"{failure.GetType().Name}: {failure.Message}";
        }
    }
}
