namespace FunctorGen.Tests.Equivalences;

/// <summary>Shapes of real protocols with long silent paths, each as its steps for a size.</summary>
internal static class SilentShapes
{
    public static readonly Dictionary<string, Func<int, IEnumerable<(int From, string Action, int To)>>> All = new()
    {
        ["lossy buffer"] = size => UpTo(size).SelectMany(i => new[] { (i, "put", i + 1), (i + 1, "get", i), (i + 1, "tau", i) }),
        ["timer"] = size => UpTo(size).SelectMany(i => new[] { (i, "tick", i + 1), (i, "tau", i + 1) }),
        ["countdown"] = size => UpTo(size).SelectMany(i => new[] { (i, "tau", i + 1), (i, "a", size + 1 + i), (size + 1 + i, "b", size + 2 + i) }),
        ["exits"] = size => UpTo(size).SelectMany(i => new[] { (i, "tau", i + 1), (i, i % 2 == 0 ? "b" : "a", size + 1) }),
        ["timer under a hub"] = size => UpTo(size).SelectMany(i => new[] { (i, "tick", i + 1), (i, "tau", i + 1), (size + 1, "set", i), (size + 2, "set", i) }),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static string Aut(IEnumerable<(int From, string Action, int To)> steps)
    {
        var all = steps.ToList();
        var lines = all.Select(step => $"({step.From},{step.Action},{step.To})\n");
        return $"des (0,{all.Count},{all.Max(step => Math.Max(step.From, step.To)) + 1})\n{string.Concat(lines)}";
    }

    private static IEnumerable<int> UpTo(int size) => Enumerable.Range(0, size);
}
