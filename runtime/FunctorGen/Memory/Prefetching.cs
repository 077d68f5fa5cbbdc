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

    /// <summary>Some cache lines from the word before an object on, which holds its hash code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void From(object target, int lines)
    {
        if (Sse.IsSupported)
        {
            var start = (byte*)Unsafe.As<object, nint>(ref target) - sizeof(int);
            for (var line = 0; line < lines; line++)
            {
                Sse.Prefetch1(start + (line * CacheLine));
            }
        }
    }
}
