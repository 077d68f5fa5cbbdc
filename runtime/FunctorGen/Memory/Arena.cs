using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>
/// The working memory of one phase of the engine. It is native so that it goes back to the system when the phase ends,
/// not at some later collection. Pages that nobody writes cost nothing, so lists get their largest size at once and never grow.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int CacheLine = 64;
    private const uint SlabsAtOnce = 4;

    private readonly Arena _slabOwner;
    private readonly nuint _slabSize;
    private readonly List<nint> _owned = new(16);
    private byte* _free;
    private nuint _left;

    /// <param name="states">The size of the system. Small ones are spared the cost of clearing a huge page.</param>
    public Arena(int states) => (_slabOwner, _slabSize) = (this, states < 4096 ? 64u << 10 : HugePages.Size);

    /// <summary>An arena that frees only its large arrays. Its small ones share the pages of its parent.</summary>
    public Arena(Arena parent) => (_slabOwner, _slabSize) = (parent, parent._slabSize);

    /// <summary>
    /// Makes the C library hand each large array back to the system when it is freed. By default it learns to keep them,
    /// and a phase then adds to the memory of the one before. This is for a program that owns its process.
    /// </summary>
    public static void ReturnFreedMemory()
    {
        const int MappingThreshold = -3;
        var setOption = (delegate* unmanaged<int, int, int>)Linux.Export("mallopt");
        if (setOption is not null)
        {
            _ = setOption(MappingThreshold, (int)HugePages.Size);
        }
    }

    public NativeArray<T> Uninitialized<T>(long length)
        where T : unmanaged
    {
        ArrayCensus.Count(managedBytes: 0);
        var count = length <= int.MaxValue ? (int)length : throw Limits.TooLarge();
        var bytes = (((nuint)count * (nuint)sizeof(T)) + CacheLine) & ~(nuint)(CacheLine - 1);
        return new((T*)(bytes > _slabSize / 4 ? this : _slabOwner).Carve(bytes), count);
    }

    /// <summary>An array of which often only the start is used. That has small pages, so that a little use costs little memory.</summary>
    public NativeArray<T> Growing<T>(long length)
        where T : unmanaged
    {
        const uint SmallStart = HugePages.Size / 4;
        var bytes = (nuint)length * (nuint)sizeof(T);
        if (bytes <= SmallStart || length > int.MaxValue)
        {
            return Uninitialized<T>(length);
        }

        ArrayCensus.Count(managedBytes: 0);
        var hugeBytes = (bytes - SmallStart + HugePages.Size) / HugePages.Size * HugePages.Size;
        var memory = (byte*)NativeMemory.AlignedAlloc(HugePages.Size + hugeBytes, HugePages.Size);
        _owned.Add((nint)memory);
        HugePages.Advise(memory + HugePages.Size, hugeBytes);
        return new((T*)(memory + HugePages.Size - SmallStart), (int)length);
    }

    public NativeArray<T> Zeroed<T>(long length)
        where T : unmanaged
    {
        var array = Uninitialized<T>(length);
        array.Span.Clear();
        return array;
    }

    /// <summary>Frees all arrays. The arena can be used again.</summary>
    public void Dispose()
    {
        foreach (var memory in _owned)
        {
            NativeMemory.AlignedFree((void*)memory);
        }

        _owned.Clear();
        _left = 0;
    }

    private byte* Carve(nuint bytes)
    {
        if (bytes > _left)
        {
            // Whole huge pages, since a fault for each small page costs more than the work on it.
            var wanted = Math.Max(bytes, _slabSize == HugePages.Size ? SlabsAtOnce * _slabSize : _slabSize);
            _left = (wanted + _slabSize - 1) / _slabSize * _slabSize;
            _free = Own(_left);
        }

        _free += bytes;
        _left -= bytes;
        return _free - bytes;
    }

    private byte* Own(nuint bytes)
    {
        var memory = NativeMemory.AlignedAlloc(bytes, bytes >= HugePages.Size ? HugePages.Size : CacheLine);
        _owned.Add((nint)memory);
        HugePages.Advise(memory, bytes);
        return (byte*)memory;
    }
}
