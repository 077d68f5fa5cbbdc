using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Systems;

/// <summary>An encoded system held in place, so that walkers can read it through pointers until its arena is released.</summary>
internal sealed unsafe class PinnedSystem
{
    private readonly int* _runs;
    private readonly int* _starts;
    private readonly int* _shapes;
    private readonly int _width;

    /// <param name="system">The states.</param>
    /// <param name="arena">Holds the pins.</param>
    /// <param name="keepsShapes">Whether the caller can work on shaped states. Otherwise they are expanded.</param>
    public PinnedSystem(EncodedSystem system, Arena arena, bool keepsShapes = false)
    {
        Encoded = system;
        StateCount = system.StateCount;
        Shaped = keepsShapes ? system.Shaped : null;
        _runs = arena.Pin(Shaped?.Runs ?? system.Words).Pointer;
        _starts = (Shaped?.Starts ?? system.Starts) is { } starts ? arena.Pin(starts).Pointer : null;
        _shapes = Shaped is null ? null : arena.Pin(Shaped.Shapes.Pool.Items).Pointer;
        _width = system.Schema.Root.Width;
    }

    public EncodedSystem Encoded { get; }

    public ShapedStates? Shaped { get; }

    public int StateCount { get; }

    public bool IsShaped => _shapes is not null;

    /// <summary>Of a shaped system.</summary>
    public PinnedRuns Runs => new(_runs, _starts, _shapes);

    /// <summary>The first word of a state of a system that is not shaped.</summary>
    public WordPointer this[int state]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert(!IsShaped);
            return new(RunOf(state));
        }
    }

    /// <summary>The words of a state of a system that is not shaped, and whose states vary in length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeArray<int> RunOfWords(int state)
    {
        var bounds = _starts + (uint)state;
        return new(_runs + (uint)bounds[0], bounds[1] - bounds[0]);
    }

    /// <summary>What to walk for a state: its shape with its successors, or its words and null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordPointer ShapeOrWordsOf(int state, out WordPointer successors)
    {
        var run = RunOf(state);
        successors = new(IsShaped ? run + 1 : null);
        return new(IsShaped ? _shapes + (uint)*run : run);
    }

    /// <summary>The words of a state. Those of a shaped one are written into room for the longest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordPointer WordsOf(int state, NativeArray<int> room)
    {
        if (Shaped is not { } shaped)
        {
            return new(RunOf(state));
        }

        shaped.Expand(state, room.Span);
        return room;
    }

    public WordPointer WordsOfShape(int shape) => new(_shapes + shape);

    /// <summary>Room for <see cref="WordsOf"/>.</summary>
    public NativeArray<int> NewRoom(Arena arena) => IsShaped ? arena.Uninitialized<int>(Encoded.LongestState) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int state) =>
        IsShaped ? _shapes[Runs.ShapeOf(state) + ShapeTable.Length] : _starts is null ? _width : _starts[(uint)state + 1] - _starts[(uint)state];

    /// <summary>Asks early for the first thing that reading a state needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchStart(int state)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(_starts is null ? _runs + (uint)(state * _width) : _starts + (uint)state);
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

            Sse.Prefetch0(RunOf(near));
            Sse.Prefetch0(RunOf(near + 1) - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* RunOf(int state) => _runs + (uint)(_starts is null ? state * _width : _starts[(uint)state]);
}
