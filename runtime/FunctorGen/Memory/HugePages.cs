using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>Asks Linux for huge pages, which save most page faults and address translations on large arrays.</summary>
internal static unsafe class HugePages
{
    public const uint Size = 2 << 20;

    private const int MadviseHugePage = 14;

    private static readonly delegate* unmanaged<nuint, nuint, int, int> Madvise = (delegate* unmanaged<nuint, nuint, int, int>)Linux.Export("madvise");

    public static void Advise(void* memory, nuint bytes)
    {
        var first = ((nuint)memory + Size - 1) & ~(nuint)(Size - 1);
        var end = ((nuint)memory + bytes) & ~(nuint)(Size - 1);
        if (first < end && Madvise is not null)
        {
            // A refusal costs only speed.
            _ = Madvise(first, end - first, MadviseHugePage);
        }
    }

    /// <summary>A managed array whose pages stay untouched until they are written.</summary>
    public static T[] Uninitialized<T>(int length)
    {
        ArrayCensus.Count((long)length * Unsafe.SizeOf<T>());
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (byte* memory = &MemoryMarshal.GetArrayDataReference((Array)array))
        {
            Advise(memory, (nuint)length * (nuint)Unsafe.SizeOf<T>());
        }

        return array;
    }

    public static T[] Zeroed<T>(int length)
    {
        var array = Uninitialized<T>(length);
        Array.Clear(array);
        return array;
    }
}
