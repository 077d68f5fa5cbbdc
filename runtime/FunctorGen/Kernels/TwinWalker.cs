using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>
/// Checks whether two states of one length agree word for word once successors are replaced by their blocks.
/// Most equivalent states do, which spares the exact check their canonical forms.
/// </summary>
internal unsafe struct TwinWalker(int* state, int* twin, int* blocks, int stateCount) : IWalker
{
    private readonly nint _distance = (nint)(twin - state);
    private int* _cursor = state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwinWalker(WordPointer state, WordPointer twin, NativeArray<int> blocks)
        : this(state.Address, twin.Address, blocks.Pointer, blocks.Length)
    {
    }

    /// <summary>Zero as long as the two agree.</summary>
    public int Difference { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State()
    {
        // After a difference in shape the twin's word need not be a state. The answer is settled by then.
        Difference |= blocks[(uint)*_cursor] ^ blocks[Math.Min((uint)_cursor[_distance], (uint)stateCount - 1)];
        _cursor++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void States(int count)
    {
        for (; count > 0; count--)
        {
            State();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Constant()
    {
        Difference |= *_cursor ^ _cursor[_distance];
        return *_cursor++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        for (var count = Constant(); count > 0; count--)
        {
            element.Walk(ref this);
            if (default(TFunctor).HasLabels)
            {
                Constant();
            }
        }
    }
}
