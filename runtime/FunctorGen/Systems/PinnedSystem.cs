using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Systems;

/// <summary>An encoded system held in place, so that walkers can read it through pointers until its arena is released.</summary>
internal sealed unsafe class PinnedSystem
{
    private readonly int* _words;
    private readonly int* _starts;
    private readonly int _width;

    public PinnedSystem(EncodedSystem system, Arena arena)
    {
        Encoded = system;
        StateCount = system.StateCount;
        _words = arena.Pin(system.Words).Pointer;
        _starts = system.Starts is null ? null : arena.Pin(system.Starts).Pointer;
        _width = system.Schema.Root.Width;
    }

    public EncodedSystem Encoded { get; }

    public int StateCount { get; }

    /// <summary>The first word of a state.</summary>
    public WordPointer this[int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_words + (uint)(_starts is null ? state * _width : _starts[(uint)state]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int state) => _starts is null ? _width : _starts[(uint)state + 1] - _starts[(uint)state];

    /// <summary>Asks early for the first thing that reading a state needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchStart(int state)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(_starts is null ? _words + (uint)(state * _width) : _starts + (uint)state);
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

            Sse.Prefetch0(this[near].Address);
            Sse.Prefetch0(this[near + 1].Address - 1);
        }
    }
}
