using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

internal static class BlockNumbers
{
    /// <summary>Renumbers blocks in the order of their first states, and returns how many there are.</summary>
    /// <param name="blockOf">Blocks named by any indices of <paramref name="scratch"/>.</param>
    /// <param name="scratch">Overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Compact(NativeArray<int> blockOf, NativeArray<int> scratch)
    {
        scratch.Span.Fill(int.MaxValue);
        var count = 0;
        foreach (ref var block in blockOf.Span)
        {
            ref var number = ref scratch[block];
            block = number = (int)Branchless.Min((uint)number, (uint)count);
            count += Branchless.OneIf(block == count);
        }

        return count;
    }
}
