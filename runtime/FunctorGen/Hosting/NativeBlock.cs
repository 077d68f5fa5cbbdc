using System.Runtime.InteropServices;

namespace FunctorGen.Hosting;

/// <summary>
/// A piece of native memory. On Linux a large one is a mapping of its own, so that freeing returns it to the system
/// and advice about its pages ends with it. The C library would keep both for the host's next allocation.
/// </summary>
internal readonly unsafe struct NativeBlock
{
    public const int CacheLine = 64;

    private const int SmallPage = 4096;

    private static readonly delegate* unmanaged<nint, nuint, int, int, int, nint, nint> Map =
        (delegate* unmanaged<nint, nuint, int, int, int, nint, nint>)Linux.Export("mmap");

    private static readonly delegate* unmanaged<nint, nuint, int> Unmap = (delegate* unmanaged<nint, nuint, int>)Linux.Export("munmap");

    private static long _heldBytes;

    private readonly nint _mapping;
    private readonly nuint _size;

    /// <exception cref="OutOfMemoryException">The system refuses.</exception>
    public NativeBlock(nuint size)
    {
        _size = size;
        if (IsLarge && Map is not null && Unmap is not null)
        {
            _mapping = MapAnonymous(size + HugePages.Size);
            Start = (byte*)HugePages.RoundUp((nuint)_mapping);
        }
        else
        {
            Start = (byte*)NativeMemory.AlignedAlloc(size, CacheLine);
        }

        Interlocked.Add(ref _heldBytes, (long)size);
        if (IsWorthReporting)
        {
            GC.AddMemoryPressure((long)size);
        }
    }

    /// <summary>The size of all blocks of the process.</summary>
    public static long HeldBytes => Interlocked.Read(ref _heldBytes);

    public byte* Start { get; }

    private bool IsLarge => _size >= HugePages.Size;

    /// <summary>The tool collects between its phases by itself.</summary>
    private bool IsWorthReporting => IsLarge && !Garbage.OwnsProcess;

    /// <summary>Asks for huge pages from an offset on.</summary>
    public void AdviseHugePages(nuint offset)
    {
        if (_mapping != 0)
        {
            HugePages.Advise(Start + offset, _size - offset);
        }
    }

    /// <summary>Makes the system supply each page, and changes no byte.</summary>
    public void TouchPages()
    {
        for (nuint offset = 0; offset < _size; offset += SmallPage)
        {
            Interlocked.Add(ref *(int*)(Start + offset), 0);
        }
    }

    public void Free()
    {
        if (_mapping != 0)
        {
            _ = Unmap(_mapping, _size + HugePages.Size);
        }
        else
        {
            NativeMemory.AlignedFree(Start);
        }

        Interlocked.Add(ref _heldBytes, -(long)_size);
        if (IsWorthReporting)
        {
            GC.RemoveMemoryPressure((long)_size);
        }
    }

    private static nint MapAnonymous(nuint size)
    {
        const int ReadAndWrite = 0x3;
        const int PrivateAndAnonymous = 0x22;
        var address = Map(0, size, ReadAndWrite, PrivateAndAnonymous, -1, 0);
        return address != -1 ? address : throw new InsufficientMemoryException($"There is not enough memory: the system refuses {size >> 20} MB more.");
    }
}
