using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Hosting;

/// <summary>Asks Linux for huge pages, which save most page faults and address translations on large arrays.</summary>
internal static unsafe class HugePages
{
    public const uint Size = 2 << 20;

    private const int MadviseDontNeed = 4;
    private const int MadviseHugePage = 14;

    private static readonly delegate* unmanaged<nuint, nuint, int, int> Madvise = (delegate* unmanaged<nuint, nuint, int, int>)Linux.Export("madvise");

    public static nuint RoundUp(nuint bytes) => (bytes + Size - 1) & ~(nuint)(Size - 1);

    public static void Advise(void* memory, nuint bytes)
    {
        var first = RoundUp((nuint)memory);
        var end = ((nuint)memory + bytes) & ~(nuint)(Size - 1);
        if (first < end && Madvise is not null)
        {
            // A refusal costs only speed.
            _ = Madvise(first, end - first, MadviseHugePage);
        }
    }

    /// <summary>A managed array whose pages stay untouched until they are written. Advice would outlast it, so a host's heap gets none.</summary>
    public static T[] Uninitialized<T>(int length)
    {
        var bytes = (long)length * Unsafe.SizeOf<T>();
        ArrayCensus.Count(bytes);
        MemoryLimit.EnsureRoomFor(bytes);
        var array = GC.AllocateUninitializedArray<T>(length);
        if (Garbage.OwnsProcess)
        {
            fixed (byte* memory = &MemoryMarshal.GetArrayDataReference((Array)array))
            {
                Advise(memory, (nuint)bytes);
            }
        }

        return array;
    }

    /// <summary>Gives back the rest of the last huge page that so many items of an array reach. What comes after them is lost.</summary>
    public static void Trim(int[] array, int used)
    {
        // No system that has huge pages of this size has larger small ones.
        const nuint SmallPage = 1 << 16;
        fixed (int* items = array)
        {
            var start = ((nuint)(items + used) + SmallPage - 1) & ~(SmallPage - 1);
            var end = RoundUp(start);
            if (Garbage.OwnsProcess && Madvise is not null && start < end && end <= (nuint)(items + array.Length))
            {
                _ = Madvise(start, end - start, MadviseDontNeed);
            }
        }
    }

    public static T[] Zeroed<T>(int length)
    {
        var array = Uninitialized<T>(length);
        Array.Clear(array);
        return array;
    }
}
