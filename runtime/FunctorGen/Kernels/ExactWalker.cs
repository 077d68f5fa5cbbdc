using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>Appends the canonical form of a value, with its successors replaced by their blocks, to <see cref="ExactForms.Words"/>.</summary>
internal unsafe struct ExactWalker(int* cursor, int* blocks, ExactForms forms) : IWalker
{
    public int* Cursor = cursor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExactWalker(WordPointer value, WordPointer blocks, ExactForms forms)
        : this(value.Address, blocks.Address, forms)
    {
    }

    /// <summary>The next word to read.</summary>
    public readonly WordPointer Position => new(Cursor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void State() => forms.Words.Add(blocks[(uint)*Cursor++]);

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
        forms.Words.Add(*Cursor);
        return *Cursor++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        var (words, entries) = (forms.Words, forms.Entries);
        var (start, first) = (words.Count, entries.Count);
        for (var count = *Cursor++; count > 0; count--)
        {
            element.Walk(ref this);
            var id = forms.TakeId(start);
            entries.Add(new ExactEntry(id, default(TFunctor).HasLabels ? *Cursor++ : 1));
        }

        words.Add(0);
        default(TFunctor).WriteExact(node, entries.From(first), forms);
        words[start] = words.Count - start;
        entries.Count = first;
    }
}
