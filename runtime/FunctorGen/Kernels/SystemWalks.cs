using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Walks of a system that is not pinned, by the interpreted kernel. Each holds the words in place while it lasts.</summary>
internal static unsafe class SystemWalks
{
    /// <summary>The edges as the paper counts them: one for each successor and each intermediate state.</summary>
    public static long CountEdges(this EncodedSystem system) => system.Count(census => (long)census.Successors + census.Intermediates);

    public static long CountSuccessors(this EncodedSystem system) => system.Count(census => census.Successors);

    /// <summary>Hands every successor to a sink, which may change it.</summary>
    public static void VisitSuccessors<TSink>(this EncodedSystem system, TSink sink)
        where TSink : struct, ISuccessorSink
    {
        fixed (int* words = system.Words)
        {
            var walker = new SuccessorWalker<TSink>(words, sink);
            WalkAll(system, ref walker);
        }
    }

    /// <summary>Hands the successors of some values, which follow each other from the first word on, to a sink.</summary>
    public static void VisitSuccessors<TSink>(this InterpretedKernel shape, ReadOnlySpan<int> values, int count, TSink sink)
        where TSink : struct, ISuccessorSink
    {
        fixed (int* words = values)
        {
            var walker = new SuccessorWalker<TSink>(words, sink);
            for (; count > 0; count--)
            {
                shape.Walk(ref walker);
            }
        }
    }

    /// <summary>The id of the value that starts at the first word. One without successors needs no blocks.</summary>
    public static int IdOf(this ExactForms forms, InterpretedKernel shape, ReadOnlySpan<int> value, ReadOnlySpan<int> blocks)
    {
        fixed (int* words = value, blockOf = blocks)
        {
            return forms.IdOf(shape, new WordPointer(words), new WordPointer(blockOf));
        }
    }

    private static long Count(this EncodedSystem system, Func<CensusWalker, long> figure)
    {
        var (shape, elementsOf) = (new InterpretedKernel(system.Schema), new int[system.Schema.Nodes.Length]);
        return system.Sum((words, start) =>
        {
            fixed (int* first = words)
            {
                var census = new CensusWalker(first + start, null, elementsOf);
                shape.Walk(ref census);
                return figure(census);
            }
        });
    }

    private static void WalkAll<TWalker>(EncodedSystem system, ref TWalker walker)
        where TWalker : struct, IWalker
    {
        var shape = new InterpretedKernel(system.Schema);
        for (var state = 0; state < system.StateCount; state++)
        {
            shape.Walk(ref walker);
        }
    }
}
