using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Systems;

/// <summary>An encoded system held in place, so that walkers can read it through pointers until it is disposed.</summary>
internal sealed unsafe class PinnedSystem : IDisposable
{
    private readonly int* _starts;
    private readonly int _width;
    private PinnedGCHandle<int[]> _pinnedWords;
    private PinnedGCHandle<int[]?> _pinnedStarts;

    public PinnedSystem(EncodedSystem system)
    {
        Encoded = system;
        StateCount = system.StateCount;
        _pinnedWords = new(system.Words);
        _pinnedStarts = new(system.Starts);
        Words = _pinnedWords.GetAddressOfArrayData();
        _starts = _pinnedStarts!.GetAddressOfArrayData();
        _width = system.Schema.Root.Width;
    }

    public EncodedSystem Encoded { get; }

    public int StateCount { get; }

    public int* Words { get; }

    /// <summary>The first word of a state.</summary>
    public int* this[int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Words + (uint)(_starts is null ? state * _width : _starts[(uint)state]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int state) => _starts is null ? _width : _starts[(uint)state + 1] - _starts[(uint)state];

    /// <summary>Asks early for the first thing that reading a state needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchStart(int state)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(_starts is null ? Words + (uint)(state * _width) : _starts + (uint)state);
        }
    }

    /// <summary>Asks early for where a distant state starts, and for the words of a near one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int distant, int near)
    {
        if (Sse.IsSupported)
        {
            if (_starts is not null)
            {
                Sse.Prefetch0(_starts + (uint)distant);
            }

            Sse.Prefetch0(this[near]);
            Sse.Prefetch0(this[near + 1] - 1);
        }
    }

    public void Dispose()
    {
        _pinnedWords.Dispose();
        _pinnedStarts.Dispose();
    }
}
