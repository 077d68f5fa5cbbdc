using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>Finds the strongly connected components of a graph by Tarjan's method, with a stack of its own.</summary>
internal static class StrongComponents
{
    /// <summary>Gives each node the number of its component, so that no edge leads to a higher one, and returns how many there are.</summary>
    /// <param name="starts">Where the successors of each node start, and then where the last ones end.</param>
    /// <param name="targets">The successors.</param>
    /// <param name="marks">Zeros. Meanwhile it holds the least rank that an open node reaches, or the complement of a closed one's component.</param>
    /// <param name="arena">Where the stacks go.</param>
    /// <param name="cancellation">Stops the search.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Find(ReadOnlySpan<int> starts, ReadOnlySpan<int> targets, Span<int> marks, Arena arena, CancellationToken cancellation)
    {
        var path = arena.Growing<(int Node, int Next, int Rank)>(marks.Length);
        var open = arena.Uninitialized<int>(marks.Length);
        var (depth, openCount, ranks, count) = (0, 0, 0, 0);
        for (var root = 0; root < marks.Length; root++)
        {
            for (var entered = marks[root] == 0 ? root : -1; entered >= 0 || depth > 0;)
            {
                if (entered >= 0)
                {
                    cancellation.Checkpoint();
                    marks[entered] = ++ranks;
                    path[depth++] = (entered, starts[entered], ranks);
                    open[openCount++] = entered;
                }

                ref var step = ref path[depth - 1];
                var (next, end, least) = (step.Next, starts[step.Node + 1], (uint)marks[step.Node]);
                for (; next < end && marks[targets[next]] != 0; next++)
                {
                    least = Branchless.Min(least, (uint)marks[targets[next]]);
                }

                (step.Next, marks[step.Node], entered) = (next, (int)least, next < end ? targets[next] : -1);
                depth -= Branchless.OneIf(entered < 0);
                if (entered < 0 && least == step.Rank)
                {
                    do
                    {
                        marks[open[--openCount]] = ~count;
                    }
                    while (open[openCount] != step.Node);
                    count++;
                }
            }
        }

        foreach (ref var mark in marks)
        {
            mark = ~mark;
        }

        return count;
    }
}
