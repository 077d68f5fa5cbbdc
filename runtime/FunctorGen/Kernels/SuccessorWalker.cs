using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>Takes the successors of a value, each as the word that holds it.</summary>
internal interface ISuccessorSink
{
    void Take(ref int successor);
}

/// <summary>Adds an offset to each successor, for states that go after others.</summary>
internal readonly struct Shift(int offset) : ISuccessorSink
{
    public void Take(ref int successor) => successor += offset;
}

/// <summary>Hands each successor of a value to a sink.</summary>
internal unsafe struct SuccessorWalker<TSink>(int* cursor, TSink sink) : IWalker
    where TSink : struct, ISuccessorSink
{
    public int* Cursor = cursor;
    public TSink Sink = sink;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SuccessorWalker(WordPointer value, TSink sink)
        : this(value.Address, sink)
    {
    }

    /// <summary>The next word to read.</summary>
    public WordPointer Position
    {
        readonly get => new(Cursor);
        set => Cursor = value.Address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State() => Sink.Take(ref *Cursor++);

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
        for (var count = *Cursor++; count > 0; count--)
        {
            element.Walk(ref this);
            Cursor += default(TFunctor).HasLabels ? 1 : 0;
        }
    }
}
