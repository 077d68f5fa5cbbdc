using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>Counts the edges and intermediate states that the refinement interfaces make of a value.</summary>
/// <param name="cursor">The value.</param>
/// <param name="edgesInto">Raised for each edge into a state, unless null.</param>
/// <param name="elementsOf">Raised, at each collection's node, by its length.</param>
internal unsafe struct CensusWalker(int* cursor, int* edgesInto, int[] elementsOf) : IWalker
{
    public int* Cursor = cursor;
    public int Successors;
    public int Intermediates;

    public CensusWalker(NativeArray<int> edgesInto, int[] elementsOf)
        : this(null, edgesInto.Pointer, elementsOf)
    {
    }

    /// <summary>The next word to read.</summary>
    public WordPointer Position
    {
        readonly get => new(Cursor);
        set => Cursor = value.Address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State()
    {
        if (edgesInto is not null)
        {
            edgesInto[(uint)*Cursor]++;
        }

        Cursor++;
        Successors++;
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
    public int Constant() => *Cursor++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var count = *Cursor++;
        elementsOf[node] += count;
        Intermediates += layered ? count : 0;
        for (; count > 0; count--)
        {
            element.Walk(ref this);
            Cursor += default(TFunctor).HasLabels ? 1 : 0;
        }
    }
}
