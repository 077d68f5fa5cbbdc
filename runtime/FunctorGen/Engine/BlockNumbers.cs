using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

internal static class BlockNumbers
{
    private const int Lookahead = 32;

    /// <summary>Takes over blocks that are named by any numbers below the number of states, and numbers them in order.</summary>
    public static Partition Compact(int[] blockOf, Arena arena) => new(blockOf, Compact(arena.Pin(blockOf), arena.Uninitialized<int>(blockOf.Length)));

    /// <summary>Whether each state is alone in a block of its own number, as sweeps leave a minimal system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreTheStates(NativeArray<int> blockOf)
    {
        var state = 0;
        while (state < blockOf.Length && blockOf[state] == state)
        {
            state++;
        }

        return state == blockOf.Length;
    }

    /// <summary>Renumbers blocks in the order of their first states, and returns how many there are.</summary>
    /// <param name="blockOf">Blocks named by any indices of <paramref name="scratch"/>.</param>
    /// <param name="scratch">Overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Compact(NativeArray<int> blockOf, NativeArray<int> scratch)
    {
        scratch.Span.Fill(int.MaxValue);
        var count = 0;
        for (var state = 0; state < blockOf.Length; state++)
        {
            if (state + Lookahead < blockOf.Length)
            {
                scratch.Prefetch(blockOf[state + Lookahead]);
            }

            ref var block = ref blockOf[state];
            ref var number = ref scratch[block];
            block = number = (int)Branchless.Min((uint)number, (uint)count);
            count += Branchless.OneIf(block == count);
        }

        return count;
    }
}
