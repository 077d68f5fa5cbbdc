namespace FunctorGen.Systems;

/// <summary>A directed graph on the numbers from 0. Its searches keep a stack of their own.</summary>
/// <param name="starts">Where the successors of each node start, and then where the last ones end.</param>
/// <param name="targets">The successors.</param>
internal sealed class Digraph(int[] starts, int[] targets)
{
    public int NodeCount => starts.Length - 1;

    public ReadOnlySpan<int> this[int node] => targets.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>The nodes reachable from the roots, each after its successors as far as cycles allow.</summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="closesCycle">Set for each node that comes after one of its predecessors, or is its own.</param>
    public int[] PostOrder(IEnumerable<int> roots, out bool[] closesCycle)
    {
        const int Unseen = 0, Done = -1;
        closesCycle = new bool[NodeCount];

        // While a node is on the path, one more than the position of the next successor to try.
        var progress = new int[NodeCount];
        var order = new ValueList<int>();
        var path = new ValueList<int>();
        foreach (var root in roots)
        {
            if (progress[root] == Unseen)
            {
                Enter(root);
            }

            while (path.Count > 0)
            {
                var node = path[path.Count - 1];
                if (progress[node] > starts[node + 1])
                {
                    progress[node] = Done;
                    order.Add(node);
                    path.Count--;
                    continue;
                }

                var next = targets[progress[node]++ - 1];
                closesCycle[next] |= progress[next] > 0;
                if (progress[next] == Unseen)
                {
                    Enter(next);
                }
            }
        }

        return order.Span.ToArray();

        void Enter(int node)
        {
            progress[node] = starts[node] + 1;
            path.Add(node);
        }
    }

    /// <summary>The strongly connected component of each node. No edge leads to a higher number.</summary>
    public int[] Components(out int count)
    {
        using var scope = new Scope(1, CancellationToken.None);
        var components = new int[NodeCount];
        count = StrongComponents.Find(starts, targets, components, scope.NewArena(NodeCount), scope.Cancellation);
        return components;
    }
}
