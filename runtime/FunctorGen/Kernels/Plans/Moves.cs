using System.Runtime.CompilerServices;

namespace FunctorGen.Kernels;

/// <summary>What a planned state has after its outputs.</summary>
internal enum MoveKind
{
    /// <summary>One weighted sum of successors.</summary>
    Sum,

    /// <summary>A set of labelled successors.</summary>
    Steps,

    /// <summary>A set of labelled sums.</summary>
    Choices,
}

/// <summary>The inner loop for one <see cref="MoveKind"/>.</summary>
internal interface IMoves
{
    /// <summary>Hashes the moves of a state, repeats included. A set lists the hashes of its elements from <paramref name="key"/> on.</summary>
    static abstract ulong Total(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf, ref ulong key);
}

/// <summary>A weighted sum hashes as that sum of its blocks' hashes, modulo 2^64.</summary>
internal readonly struct SumMoves : IMoves
{
    /// <summary>All bits depend on the key, the lowest too, which is all that a product with an even weight keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HashOfKey(ulong key, ulong seed = 0x243F6A8885A308D3) => Hashing.Finish((key * 0x9E3779B97F4A7C15) + seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf, ref ulong key)
    {
        var total = 0UL;
        foreach (var successor in successors)
        {
            total += term.Factor * HashOfKey((uint)blockOf[successor]);
            term = ref Unsafe.Add(ref term, 1);
        }

        return total;
    }
}

internal readonly struct StepMoves : IMoves
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf, ref ulong key)
    {
        var total = 0UL;
        foreach (var successor in successors)
        {
            total += key = SumMoves.HashOfKey((uint)blockOf[successor], term.Seed);
            key = ref Unsafe.Add(ref key, 1);
            term = ref Unsafe.Add(ref term, 1);
        }

        return total;
    }
}

internal readonly struct ChoiceMoves : IMoves
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Total(ref Term term, ReadOnlySpan<int> successors, NativeArray<int> blockOf, ref ulong key)
    {
        var (total, choice) = (0UL, 0UL);
        foreach (var successor in successors)
        {
            choice += term.Factor * SumMoves.HashOfKey((uint)blockOf[successor]);
            if (term.Kind >= 0)
            {
                total += key = Hashing.Finish(choice + term.Seed);
                key = ref Unsafe.Add(ref key, 1);
                choice = 0;
            }

            term = ref Unsafe.Add(ref term, 1);
        }

        return total;
    }
}
