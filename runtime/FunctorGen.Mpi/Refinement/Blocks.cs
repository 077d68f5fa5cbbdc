using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// The 64-bit id of the block in each slot. An odd id is that of a block made for one state, and follows from the state's number.
/// An even one names its home, the rank that keeps the block's size.
/// </summary>
internal sealed class Blocks
{
    private readonly Share _share;
    private readonly int _shift;
    private readonly ValueList<long> _sizes = new();

    // Null until an id needs more than 32 bits.
    private int[]? _high;

    /// <summary>Starts with all states in block 0.</summary>
    public Blocks(Share share, int shift)
    {
        (_share, _shift, Low, IsAlone) = (share, shift, HugePages.Zeroed<int>(share.SlotCount), new bool[share.States.Count]);
        if (share.Post.Ranks.Rank == 0)
        {
            _sizes.Add(share.States.Total);
        }
    }

    /// <summary>The lower halves of the ids, which is what the kernels hash. Where two collide, the exact round parts them.</summary>
    public int[] Low { get; }

    /// <summary>For each own state, whether it is known to be the only one in its block.</summary>
    public bool[] IsAlone { get; }

    private int RankCount => _share.Post.Ranks.Size;

    public long this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (((long)(_high?[slot] ?? 0) << 32) | (uint)Low[slot]) >> _shift;
        set
        {
            value <<= _shift;
            Low[slot] = (int)value;
            if (_high is not null || value >> 32 != 0)
            {
                (_high ??= new int[Low.Length])[slot] = (int)(value >> 32);
            }
        }
    }

    public unsafe void Prefetch(int slot)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref Low[slot]));
        }
    }

    public int HomeOf(long block) => (int)(block / 2 % RankCount);

    /// <summary>The size of a block whose home is this rank.</summary>
    public ref long SizeOf(long block) => ref _sizes[(int)(block / 2 / RankCount)];

    public long Create(long size)
    {
        _sizes.Add(size);
        return 2 * (((_sizes.Count - 1L) * RankCount) + _share.Post.Ranks.Rank);
    }

    public void Isolate(int state) => (this[state], IsAlone[state]) = ((2 * (_share.States.First + state)) + 1, true);

    /// <summary>A word for each slot that is equal exactly where the blocks are.</summary>
    public int[] ExactWords()
    {
        var ids = new Interner<long>();
        return _high is null ? Low : [.. Enumerable.Range(0, Low.Length).Select(slot => ids.IdOf(this[slot]))];
    }
}
