namespace FunctorGen.Benchmarks.Workloads;

/// <summary>Shapes with long silent paths that most protocols have, each as its steps for a size.</summary>
internal static class SilentShapes
{
    public static readonly (string Name, Func<int, IEnumerable<(int From, string Label, int To)>> StepsOf)[] All =
    [
        ("buffer", Buffer),
        ("buffers", Buffers),
        ("timer", size => UpTo(size).SelectMany(i => new[] { (i, "tick", i + 1), (i, "tau", i + 1) })),
        ("countdown", size => WithExits(size, i => ("a", size + 1 + i)).Concat(UpTo(size).Select(i => (size + 1 + i, "b", size + 2 + i)))),
        ("exits", size => WithExits(size, i => (i % 2 == 0 ? "b" : "a", size + 1))),
        ("menu", size => WithExits(size, i => ($"out{i}", size + 1))),
    ];

    public static string Write(string path, IEnumerable<(int From, string Label, int To)> steps)
    {
        var all = steps.ToList();
        var header = $"des (0,{all.Count},{all.Max(step => Math.Max(step.From, step.To)) + 1})";
        File.WriteAllLines(path, all.Select(step => $"({step.From},\"{step.Label}\",{step.To})").Prepend(header));
        return path;
    }

    private static IEnumerable<int> UpTo(int size) => Enumerable.Range(0, size);

    /// <summary>It may lose a message in silence.</summary>
    private static IEnumerable<(int From, string Label, int To)> Buffer(int size) =>
        UpTo(size).SelectMany(i => new[] { (i, "put", i + 1), (i + 1, "get", i), (i + 1, "tau", i) });

    /// <summary>Two side by side.</summary>
    private static IEnumerable<(int, string, int)> Buffers(int size)
    {
        var width = (int)Math.Sqrt(size);
        foreach (var (from, label, to) in Buffer(width - 1))
        {
            foreach (var other in UpTo(width))
            {
                yield return ((from * width) + other, label == "tau" ? label : $"{label}1", (to * width) + other);
                yield return ((other * width) + from, label == "tau" ? label : $"{label}2", (other * width) + to);
            }
        }
    }

    /// <summary>A silent chain with one more step at each state.</summary>
    private static IEnumerable<(int, string, int)> WithExits(int size, Func<int, (string Label, int To)> exitOf) =>
        UpTo(size).Select(i => (i, "tau", i + 1)).Concat(UpTo(size + 1).Select(i => (i, exitOf(i).Label, exitOf(i).To)));
}
