using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>
/// Hashes a value with its successors replaced by their blocks. Equal values get equal hashes whatever collides,
/// so splitting by hash never parts states that belong together.
/// </summary>
/// <param name="cursor">The value.</param>
/// <param name="successors">If the value is a shape, what its indices stand for. Otherwise null.</param>
/// <param name="blocks">The block of each state.</param>
/// <param name="scratch">This thread's tables.</param>
internal unsafe struct SignatureWalker(int* cursor, int* successors, int* blocks, HashScratch scratch) : IWalker
{
    public int* Cursor = cursor;
    private ulong _hash = scratch.Seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SignatureWalker(WordPointer value, WordPointer successors, WordPointer blocks, HashScratch scratch)
        : this(value.Address, successors.Address, blocks.Address, scratch)
    {
    }

    /// <summary>The next word to read.</summary>
    public readonly WordPointer Position => new(Cursor);

    /// <summary>The hash of all that was read.</summary>
    public readonly ulong Key
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Hashing.Finish(_hash) & scratch.Mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State()
    {
        var word = *Cursor++;
        _hash = Hashing.Step(_hash, (uint)blocks[(uint)(successors is null ? word : successors[(uint)word])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void States(int count)
    {
        if (count >= 16)
        {
            _hash = HashInLanes(successors is null ? Cursor : successors + *Cursor, blocks, count & ~3, _hash);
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
        _hash = Hashing.Step(_hash, (uint)constant);
        return constant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var count = *Cursor++;

        // Most choices of a real MDP have one sure successor.
        if (typeof(TFunctor) == typeof(NumberSums) && typeof(TElement) == typeof(StateShape) && count == 1 && Cursor[1] == 1)
        {
            var only = new SignatureWalker(Cursor, successors, blocks, scratch);
            only.State();
            Cursor += 2;
            _hash = Hashing.Step(_hash, NumberSums.HashOfOne(only.Key, scratch));
            return;
        }

        var functor = default(TFunctor);
        functor.BeginHash(node, count, scratch);
        for (; count > 0; count--)
        {
            var inner = new SignatureWalker(Cursor, successors, blocks, scratch);
            element.Walk(ref inner);
            Cursor = inner.Cursor;
            functor.AddToHash(inner.Key, functor.HasLabels ? *Cursor++ : 1);
        }

        _hash = Hashing.Step(_hash, functor.EndHash(node, scratch));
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
