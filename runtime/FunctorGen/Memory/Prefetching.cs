using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Memory;

/// <summary>Asks early for managed memory. A prefetch never faults, so it does no harm if the collector has just moved its target.</summary>
internal static unsafe class Prefetching
{
    private const int CacheLine = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Item<T>(ref T item)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref item));
        }
    }

    /// <summary>
    /// An object, the word before it that holds its hash code, and what follows it,
    /// which tends to be the collections that were made with it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Surroundings(object target)
    {
        if (Sse.IsSupported)
        {
            var start = (byte*)Unsafe.As<object, nint>(ref target) - sizeof(int);
            Sse.Prefetch0(start);
            Sse.Prefetch0(start + CacheLine);
            Sse.Prefetch0(start + (2 * CacheLine));
            Sse.Prefetch0(start + (3 * CacheLine));
            Sse.Prefetch0(start + (4 * CacheLine));
        }
    }
}
