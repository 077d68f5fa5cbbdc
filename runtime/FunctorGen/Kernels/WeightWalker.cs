using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>Finds out whether all weights of some values are positive.</summary>
/// <param name="value">The first value.</param>
/// <param name="isPositive">For each weight that is not its own id, by the complement of its id. Null if all are.</param>
internal unsafe struct WeightWalker(WordPointer value, bool[]? isPositive) : IWalker
{
    private int* _cursor = value.Address;

    public bool HasOther { get; private set; }

    public void State() => _cursor++;

    public void States(int count) => _cursor += count;

    public int Constant() => *_cursor++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape
    {
        for (var count = *_cursor++; count > 0; count--)
        {
            element.Walk(ref this);
            if (default(TFunctor).HasLabels)
            {
                var weight = *_cursor++;
                if (weight == 0 || (typeof(TFunctor) == typeof(NumberSums) && isPositive is not null && weight < 0 && !isPositive[~weight]))
                {
                    HasOther = true;
                }
            }
        }
    }
}
