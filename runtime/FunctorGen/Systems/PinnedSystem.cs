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
        var run = RunOf(state);
        if (!IsShaped)
        {
            return new(run);
        }

        var shape = _shapes + (uint)*run;
        var length = shape[ShapeTable.Length];
        new ReadOnlySpan<int>(shape, length).CopyTo(room.Span);
        for (var i = 0; i < shape[ShapeTable.SuccessorCount]; i++)
        {
            room[shape[length + i]] = run[i + 1];
        }

        return room;
    }

    public WordPointer WordsOfShape(int shape) => new(_shapes + shape);

    /// <summary>Room for <see cref="WordsOf"/>.</summary>
    public NativeArray<int> NewRoom(Arena arena) => IsShaped ? arena.Uninitialized<int>(Encoded.LongestState) : default;

    /// <summary>Of a shaped state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ShapeOf(int state) => _runs[(uint)_starts[(uint)state]];

    /// <summary>Of a shaped state. The numbers are dense, unlike the ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ShapeNumberOf(int state) => _shapes[ShapeOf(state) + ShapeTable.Number];

    /// <summary>Of a shaped state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> SuccessorsOf(int state)
    {
        var start = _starts[(uint)state] + 1;
        return new(_runs + (uint)start, _starts[(uint)state + 1] - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int state) =>
        IsShaped ? _shapes[ShapeOf(state) + ShapeTable.Length] : _starts is null ? _width : _starts[(uint)state + 1] - _starts[(uint)state];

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
