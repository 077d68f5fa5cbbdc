using System.Runtime.InteropServices;

namespace FunctorGen.Hosting;

/// <summary>
/// The working memory of one phase of a call, and the arrays that it holds in place. Its <see cref="Scope"/> releases it at the latest.
/// It is native so that it can go back to the system when the phase ends, not at some later collection.
/// Pages that nobody writes cost nothing, so lists get their largest size at once and never grow. Only the calling thread takes from it.
/// </summary>
internal sealed unsafe class Arena
{
    private const int CacheLine = NativeBlock.CacheLine;
    private const uint SlabsAtOnce = 4;

    private readonly Scope _scope;
    private readonly Arena _slabOwner;
    private readonly nuint _slabSize;
    private readonly List<(NativeBlock Block, bool IsGrowing)> _blocks = [];
    private readonly List<GCHandle> _pins = [];
    private int _touchedBlocks;
    private byte* _free;
    private nuint _left;

    /// <param name="scope">The owner.</param>
    /// <param name="states">The size of the system. Small ones are spared the cost of clearing a huge page.</param>
    public Arena(Scope scope, int states) => (_scope, _slabOwner, _slabSize) = (scope, this, states < 4096 ? 64u << 10 : HugePages.Size);

    private Arena(Arena parent) => (_scope, _slabOwner, _slabSize) = (parent._scope, parent._slabOwner, parent._slabSize);

    /// <summary>An arena that releases only its large arrays. Its small ones share the pages of this one, and go with them.</summary>
    public Arena NewPhase() => _scope.Adopt(new(this));

    public NativeArray<T> Uninitialized<T>(long length)
        where T : unmanaged
    {
        _scope.Checkpoint();
        ArrayCensus.Count(managedBytes: 0);
        var count = length <= int.MaxValue ? (int)length : throw Limits.TooLarge();
        var bytes = (((nuint)count * (nuint)sizeof(T)) + CacheLine) & ~(nuint)(CacheLine - 1);
        return new((T*)(bytes > _slabSize / 4 ? this : _slabOwner).Carve(bytes), count);
    }

    /// <summary>An array of which often only the start is used. That has small pages, so that a little use costs little memory.</summary>
    public NativeArray<T> MostlySpare<T>(long length)
        where T : unmanaged => WithSmallStart<T>(length, HugePages.Size / 2, isGrowing: false);

    /// <summary>The same, but it does not count against the <see cref="MemoryLimit"/>. Its user minds that as it goes on.</summary>
    public NativeArray<T> Growing<T>(long length)
        where T : unmanaged => WithSmallStart<T>(length, HugePages.Size / 4, isGrowing: true);

    public NativeArray<T> Zeroed<T>(long length)
        where T : unmanaged
    {
        var array = Uninitialized<T>(length);
        array.Span.Clear();
        return array;
    }

    public NativeArray<T> CopyOf<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var array = Uninitialized<T>(items.Length);
        items.CopyTo(array.Span);
        return array;
    }

    /// <summary>Holds a managed array in place until the arena is released.</summary>
    public NativeArray<T> Pin<T>(T[] array)
        where T : unmanaged
    {
        _scope.Checkpoint();
        _pins.EnsureCapacity(_pins.Count + 1);
        _pins.Add(GCHandle.Alloc(array, GCHandleType.Pinned));
        return new((T*)_pins[^1].AddrOfPinnedObject(), array.Length);
    }

    /// <summary>Gives up all arrays and pins early, which lowers the peak. The arena can be used again.</summary>
    public void Release()
    {
        foreach (var (block, _) in _blocks)
        {
            block.Free();
        }

        foreach (var pin in _pins)
        {
            pin.Free();
        }

        _blocks.Clear();
        _pins.Clear();
        (_left, _touchedBlocks) = (0, 0);
    }

    public void TouchPages()
    {
        for (; _touchedBlocks < _blocks.Count; _touchedBlocks++)
        {
            if (_blocks[_touchedBlocks] is (var block, IsGrowing: false))
            {
                block.TouchPages();
            }
        }
    }

    private NativeArray<T> WithSmallStart<T>(long length, uint smallBytes, bool isGrowing)
        where T : unmanaged
    {
        var bytes = (nuint)length * (nuint)sizeof(T);
        if (bytes <= HugePages.Size / 4 || length > int.MaxValue)
        {
            return Uninitialized<T>(length);
        }

        _scope.Checkpoint();
        ArrayCensus.Count(managedBytes: 0);
        var size = HugePages.Size + HugePages.RoundUp(Math.Max(bytes, smallBytes) - smallBytes + 1);
        var block = Own(size, hugeFrom: HugePages.Size, isGrowing);
        return new((T*)(block.Start + HugePages.Size - smallBytes), (int)length);
    }

    private byte* Carve(nuint bytes)
    {
        if (bytes > _left)
        {
            // Whole huge pages, since a fault for each small page costs more than the work on it.
            var wanted = Math.Max(bytes, _slabSize == HugePages.Size ? SlabsAtOnce * _slabSize : _slabSize);
            var size = (wanted + _slabSize - 1) / _slabSize * _slabSize;
            var block = Own(size, hugeFrom: 0, isGrowing: false);
            if (size - bytes < _left)
            {
                // The block before has more left, and a page of that is in use already.
                return block.Start;
            }

            _free = block.Start;
            _left = size;
        }

        _free += bytes;
        _left -= bytes;
        return _free - bytes;
    }

    private NativeBlock Own(nuint bytes, nuint hugeFrom, bool isGrowing)
    {
        var isLarge = bytes >= HugePages.Size;
        if (isLarge && !isGrowing)
        {
            _scope.EnsureRoom((long)bytes);
        }

        // Once the block exists, listing it must not fail.
        _blocks.EnsureCapacity(_blocks.Count + 1);
        _blocks.Add((new(bytes), isGrowing));
        var block = _blocks[^1].Block;
        block.AdviseHugePages(hugeFrom);

        // A growing array asks only the working set for room, so that must show this block and those before it.
        if (isLarge)
        {
            _scope.UsePromisedPagesIfNear();
        }

        return block;
    }
}
