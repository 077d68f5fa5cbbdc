using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FunctorGen.Kernels;

/// <summary>Adds up the keys of one set at a time, each key once however often the set lists it.</summary>
/// <remarks>
/// The keys are listed first and compared afterwards. A table's address would depend on the blocks that a key is made from,
/// and many hosts let no load pass a store to an unknown address, so that the cache misses of a set would come one by one.
/// </remarks>
internal sealed class DistinctKeys
{
    private const int Lanes = 4;
    private const int MostCompared = 32;

    // Zeros come before the keys and after them. Taking a key of 0 for a repeat changes no sum.
    private ulong[] _room = new ulong[Lanes + MostCompared + Lanes];
    private RepeatTable<bool>? _table;

    /// <summary>Where the keys of the next set go.</summary>
    public ref ulong First => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_room), Lanes);

    /// <summary>Makes room for so many keys from <see cref="First"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int count)
    {
        if (count > _room.Length - (2 * Lanes))
        {
            _room = new ulong[Math.Min(Array.MaxLength, (2L * count) + (2 * Lanes))];
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public ulong Sum(int count)
    {
        if (count > MostCompared)
        {
            return SumByTable(count);
        }

        ref var keys = ref First;
        Vector256<ulong>.Zero.StoreUnsafe(ref keys, (nuint)count);
        var sum = Vector256<ulong>.Zero;
        for (nint at = 0; at < count; at += Lanes)
        {
            var own = Vector256.LoadUnsafe(ref Unsafe.Add(ref keys, at));
            var isRepeat = MatchesOfThreeBefore(own, ref Unsafe.Add(ref keys, at));
            for (var earlier = at - Lanes; earlier >= 0; earlier -= Lanes)
            {
                ref var others = ref Unsafe.Add(ref keys, earlier);
                isRepeat |= Vector256.Equals(own, Vector256.LoadUnsafe(ref others)) | MatchesOfThreeBefore(own, ref others);
            }

            sum += Vector256.AndNot(own, isRepeat);
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Compares each lane with the three keys that come before that lane of <paramref name="others"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> MatchesOfThreeBefore(Vector256<ulong> own, ref ulong others) =>
        Vector256.Equals(own, Vector256.LoadUnsafe(ref Unsafe.Subtract(ref others, 1)))
        | Vector256.Equals(own, Vector256.LoadUnsafe(ref Unsafe.Subtract(ref others, 2)))
        | Vector256.Equals(own, Vector256.LoadUnsafe(ref Unsafe.Subtract(ref others, 3)));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ulong SumByTable(int count)
    {
        var repeats = (_table ??= new()).Begin(count);
        var sum = 0UL;
        foreach (var key in _room.AsSpan(Lanes, count))
        {
            repeats.Find(key, out var isRepeat);
            sum += key & ~isRepeat;
        }

        return sum;
    }
}
