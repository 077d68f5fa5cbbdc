using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Engine;

/// <summary>
/// Tells whether every edge of a system counts. Then equivalent states have edges into the same blocks, and so lie alike in the graph.
/// That fails where a weight is zero or weights can cancel, and nothing is known of a user's functor.
/// </summary>
internal static class EdgeSupport
{
    public static bool AllCount<TKernel>(TKernel kernel, Run run)
        where TKernel : struct, IKernel
    {
        var (system, schema) = (run.System, run.System.Encoded.Schema);
        var weighted = Array.FindAll(schema.Nodes, node => node.Basic is not (BasicFunctorKind.None or BasicFunctorKind.Powerset or BasicFunctorKind.Bag));
        if (!Array.TrueForAll(weighted, node => node.Basic is BasicFunctorKind.NumberSums or BasicFunctorKind.NaturalMax or BasicFunctorKind.WordOr))
        {
            return false;
        }

        if (weighted.Length == 0)
        {
            return true;
        }

        var isPositive = PositiveNumbers(schema.Numbers);
        if (system.Shaped is { } shaped)
        {
            return Array.TrueForAll(shaped.Shapes.Ids.ToArray(), shape => ArePositive(kernel, system.WordsOfShape(shape), 1, isPositive));
        }

        var hasOther = false;
        run.ForRanges(run.StateCount, (start, end) =>
        {
            if (!ArePositive(kernel, system[start], end - start, isPositive))
            {
                hasOther = true;
            }
        });
        return !hasOther;
    }

    private static bool[]? PositiveNumbers(NumberTable numbers)
    {
        var isPositive = new bool[numbers.Count];
        for (var index = 0; index < isPositive.Length; index++)
        {
            isPositive[index] = numbers.FormOf(~index) == NumberForm.Rational && numbers.Sign(~index) > 0;
        }

        return Array.IndexOf(isPositive, false) < 0 ? null : isPositive;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ArePositive<TKernel>(TKernel kernel, WordPointer first, int count, bool[]? isPositive)
        where TKernel : struct, IKernel
    {
        var walker = new WeightWalker(first, isPositive);
        for (; count > 0 && !walker.HasOther; count--)
        {
            kernel.Walk(ref walker);
        }

        return !walker.HasOther;
    }
}
