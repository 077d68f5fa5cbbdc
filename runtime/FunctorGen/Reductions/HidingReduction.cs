using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>Strong bisimilarity under which all silent labels count as one.</summary>
internal sealed class HidingReduction(EncodedSystem system, EncodedSystem hidden, Partition partition) : Reduction(system, partition)
{
    public override EncodedSystem Refined => hidden;

    public static new Reduction Of(EncodedSystem system, Semantics semantics, Refiner refiner, RunSettings settings)
    {
        if (semantics.IsSilent is not { } isSilent || LabelOf(system.Schema.Root) is not { } label)
        {
            return new(system, refiner.Refine(system, settings));
        }

        var silent = new SilentLabels(id => isSilent(label, id));
        var hidden = system.Copy();
        int? first = null;
        hidden.VisitConstants((node, at) =>
        {
            if (node == label && silent.Contains(hidden.Words[at]))
            {
                hidden.Words[at] = first ??= hidden.Words[at];
            }
        });
        return new HidingReduction(system, hidden, refiner.Refine(hidden, settings));
    }

    /// <summary>The label of a set of transitions, whatever they lead to. Null if there is no such set.</summary>
    public static Functor? LabelOf(Functor root) =>
        StepLayout.Of(root)?.Moves is { Kind: FunctorKind.Set, Element: { Kind: FunctorKind.Product, Children.Length: 2 } pair }
            ? Array.Find(pair.Children, part => part.IsConstant)
            : null;

    public override Contrast ContrastOf(int first, int second, Func<int, string> nameOf) => new(hidden, first, second, nameOf);
}
