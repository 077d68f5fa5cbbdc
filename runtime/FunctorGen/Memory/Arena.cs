using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>
/// The working memory of one phase of the engine. It is native so that it goes back to the system when the phase ends,
/// not at some later collection. Pages that nobody writes cost nothing, so lists get their largest size at once and never grow.
/// </summary>
/// <param name="scale">The number of states that the arrays are for. Small systems are spared the cost of clearing a huge page.</param>
internal sealed unsafe class Arena(int scale) : IDisposable
{
    private const int CacheLine = 64;

    private readonly nuint _slabSize = scale < 65_536 ? 64u << 10 : HugePages.Size;
    private readonly List<nint> _owned = new(16);
    private byte* _free;
    private nuint _left;

    public NativeArray<T> Uninitialized<T>(long length)
        where T : unmanaged
    {
        ArrayCensus.Count(managedBytes: 0);
        var count = length <= int.MaxValue ? (int)length : throw Limits.TooLarge();
        var bytes = (((nuint)count * (nuint)sizeof(T)) + CacheLine) & ~(nuint)(CacheLine - 1);
        if (bytes > _slabSize / 2)
        {
            return new((T*)Own(bytes), count);
        }

        if (bytes > _left)
        {
            _free = Own(_slabSize);
            _left = _slabSize;
        }

        _free += bytes;
        _left -= bytes;
        return new((T*)(_free - bytes), count);
    }

    public NativeArray<T> Zeroed<T>(long length)
        where T : unmanaged
    {
        var array = Uninitialized<T>(length);
        array.Span.Clear();
        return array;
    }

    public void Dispose()
    {
        foreach (var memory in _owned)
        {
            NativeMemory.AlignedFree((void*)memory);
        }

        _owned.Clear();
    }

    private byte* Own(nuint bytes)
    {
        var memory = NativeMemory.AlignedAlloc(bytes, bytes >= HugePages.Size ? HugePages.Size : CacheLine);
        _owned.Add((nint)memory);
        HugePages.Advise(memory, bytes);
        return (byte*)memory;
    }
}
