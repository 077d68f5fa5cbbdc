namespace FunctorGen.Tests.Oracle;

/// <summary>A small Markov chain with whole weights. Its weak bisimilarity is found by trying every partition against the definition.</summary>
internal sealed record Chains(int[] Colours, int[][] Weights, bool IsDiscrete)
{
    /// <summary>What the weights of a state of a DTMC add up to.</summary>
    public const int One = 4;

    public IEnumerable<int> States => Enumerable.Range(0, Colours.Length);

    public static Chains Random(int seed, bool isDiscrete)
    {
        var random = new Random(seed);
        var size = random.Next(1, 8);
        var weights = Enumerable.Range(0, size).Select(_ => new int[size]).ToArray();
        foreach (var (state, row) in weights.Index())
        {
            int[][] splits = [[4], [4], [2, 2], [2, 2], [1, 3], [1, 1, 2]];
            foreach (var weight in isDiscrete || random.Next(6) > 0 ? splits[random.Next(splits.Length)] : [])
            {
                row[random.Next(3) == 0 ? random.Next(size) : random.Next(state, size)] += weight;
            }
        }

        return new([.. weights.Select((_, state) => state >= size - 2 ? random.Next(3) : 0)], weights, isDiscrete);
    }

    public int[] Blocks()
    {
        IEnumerable<int[]> partitions = [[]];
        foreach (var _ in States)
        {
            partitions = partitions.SelectMany(start => Enumerable.Range(0, start.DefaultIfEmpty(-1).Max() + 2).Select(block => (int[])[.. start, block])).ToList();
        }

        return partitions.OrderBy(blocks => blocks.Max()).First(IsBisimulation);
    }

    /// <summary>The weight from a state into each block, with none for its own.</summary>
    public int[] Leaving(int state, int[] blocks) =>
        [.. blocks.Distinct().Select(block => block == blocks[state] ? 0 : States.Where(other => blocks[other] == block).Sum(other => Weights[state][other]))];

    public override string ToString() => string.Join('\n', States.Select(state => $"{state} ({Colours[state]}): {string.Join(' ', Weights[state])}"));

    private bool IsBisimulation(int[] blocks) =>
        States.All(s => States.Where(t => t < s && blocks[t] == blocks[s]).All(t => Colours[s] == Colours[t] && Agree(s, t, blocks)));

    private bool Agree(int s, int t, int[] blocks)
    {
        var (own, other) = (Leaving(s, blocks), Leaving(t, blocks));
        return IsDiscrete
            ? CanLeave(s, blocks) == CanLeave(t, blocks) && own.Zip(other).All(pair => pair.First * other.Sum() == pair.Second * own.Sum())
            : own.SequenceEqual(other);
    }

    private bool CanLeave(int state, int[] blocks)
    {
        HashSet<int> reached = [state];
        foreach (var _ in States)
        {
            reached.UnionWith([.. States.Where(next => reached.Any(from => Weights[from][next] > 0))]);
        }

        return reached.Any(other => blocks[other] != blocks[state]);
    }
}
