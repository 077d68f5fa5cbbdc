using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>
/// Hashes a value with its successors replaced by their blocks. Equal values get equal hashes whatever collides,
/// so splitting by hash never parts states that belong together.
/// </summary>
internal unsafe struct SignatureWalker(int* cursor, int* blocks, Entry* free, HashScratch scratch, ulong seed) : IWalker
{
    public int* Cursor = cursor;
    public ulong Hash = seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State() => Hash = Hashing.Step(Hash, (uint)blocks[(uint)*Cursor++]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void States(int count)
    {
        if (count >= 16)
        {
            Hash = HashInLanes(Cursor, blocks, count & ~3, Hash);
            Cursor += count & ~3;
            count &= 3;
        }

        for (; count > 0; count--)
        {
            State();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Constant()
    {
        var constant = *Cursor++;
        Hash = Hashing.Step(Hash, (uint)constant);
        return constant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var read = HashCollection<TFunctor, TElement>(node, element, Cursor, blocks, free, scratch);
        Hash = Hashing.Step(Hash, read.Hash);
        Cursor = (int*)read.End;
    }

    // Takes and returns plain values, so that no walker has its address taken and all stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong Hash, nint End) HashCollection<TFunctor, TElement>(int node, TElement element, int* cursor, int* blocks, Entry* entries, HashScratch scratch)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var count = *cursor++;
        var end = entries + count;
        var (seed, mask) = (scratch.Seed, scratch.Mask);
        for (var entry = entries; entry < end; entry++)
        {
            var walker = new SignatureWalker(cursor, blocks, end, scratch, seed);
            element.Walk(ref walker);
            cursor = walker.Cursor;
            entry->Key = Hashing.Finish(walker.Hash) & mask;
            if (default(TFunctor).HasLabels)
            {
                entry->Label = *cursor++;
            }
        }

        return (default(TFunctor).Hash(node, entries, count, scratch), (nint)cursor);
    }

    /// <summary>Four chains of multiplications at once, since one chain waits on itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong HashInLanes(int* states, int* blocks, int count, ulong hash)
    {
        var (a, b, c, d) = (hash, hash, hash, hash);
        for (var end = states + count; states < end; states += 4)
        {
            a = Hashing.Step(a, (uint)blocks[(uint)states[0]]);
            b = Hashing.Step(b, (uint)blocks[(uint)states[1]]);
            c = Hashing.Step(c, (uint)blocks[(uint)states[2]]);
            d = Hashing.Step(d, (uint)blocks[(uint)states[3]]);
        }

        return Hashing.Pair(Hashing.Pair(a, b), Hashing.Pair(c, d) + 1);
    }
}
