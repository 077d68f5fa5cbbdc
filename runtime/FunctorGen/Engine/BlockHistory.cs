namespace FunctorGen.Engine;

/// <summary>The partitions that a refinement went through, as a tree of blocks. Level 0 has one block.</summary>
internal sealed class BlockHistory(int stateCount)
{
    public const int Never = int.MaxValue;

    private readonly List<(int Parent, int Level)> _origins = [(0, 0)];

    /// <summary>The blocks of the last level.</summary>
    public int[] BlockOf { get; } = new int[stateCount];

    /// <summary>Notes the blocks that a partition has gained since the last call.</summary>
    public void Record(RefinablePartition partition, int level)
    {
        for (var block = _origins.Count; block < partition.Count; block++)
        {
            var members = partition.Members(block);
            _origins.Add((BlockOf[members[0]], level));
            foreach (var state in members)
            {
                BlockOf[state] = block;
            }
        }
    }

    public int BlockAt(int state, int level)
    {
        var block = BlockOf[state];
        while (_origins[block].Level > level)
        {
            block = _origins[block].Parent;
        }

        return block;
    }

    /// <summary>The first level at which two states are apart, or <see cref="Never"/> if that is beyond those recorded.</summary>
    public int Parting(int first, int second)
    {
        var (level, left, right) = (Never, BlockOf[first], BlockOf[second]);
        while (left != right)
        {
            var later = _origins[Math.Max(left, right)];
            (level, left, right) = (later.Level, Math.Min(left, right), later.Parent);
        }

        return level;
    }
}
