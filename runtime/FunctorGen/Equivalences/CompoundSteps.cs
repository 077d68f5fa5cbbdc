using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>A step of a state: where its words start and end, where its successor is, and the parts of its label.</summary>
internal readonly record struct CompoundStep(int At, int End, int TargetAt, Piece[] Label);

/// <summary>Reads the steps of a transition system whose labels may be any values without a state, and whose set of steps may be missing.</summary>
internal sealed class CompoundSteps
{
    private readonly Functor _set;

    private CompoundSteps(EncodedSystem system, StepLayout layout, Functor set) => (System, Layout, _set) = (system, layout, set);

    public EncodedSystem System { get; }

    public StepLayout Layout { get; }

    public bool MayBeMissing => _set != Layout.Moves;

    /// <summary>Null if the functor is not such.</summary>
    public static CompoundSteps? Of(EncodedSystem system)
    {
        if (StepLayout.Of(system.Schema.Root) is not { } layout)
        {
            return null;
        }

        var set = layout.Moves.Kind == FunctorKind.Sum && Array.FindAll(layout.Moves.Children, part => !part.IsUnit) is [var only] ? only : layout.Moves;
        var hasSteps = set is { Kind: FunctorKind.Set, Element.Kind: FunctorKind.Product }
            && Array.FindAll(set.Element.Children, part => part.MostStates > 0) is [{ Kind: FunctorKind.State }];
        return hasSteps ? new(system, layout, set) : null;
    }

    /// <summary>The position of the number of a state's steps, or null if the set is missing.</summary>
    public int? SetAt(int state)
    {
        var at = Layout.MovesAt(System, state);
        return !MayBeMissing ? at : Layout.Moves.Children[System.Words[at]] == _set ? at + 1 : null;
    }

    public int EndOfSet(int at) => System.EndOf(_set, at);

    public IEnumerable<CompoundStep> Of(int state)
    {
        foreach (var step in SetAt(state) is { } at ? System.PartsOf(_set, at) : [])
        {
            var parts = System.PartsOf(step.Node, step.At).ToArray();
            var target = Array.Find(parts, part => part.Node.MostStates > 0);
            yield return new(step.At, System.EndOf(step.Node, step.At), target.At, Array.FindAll(parts, part => part.Node.MostStates == 0));
        }
    }

    /// <summary>The constant that a value comes down to through the cases of sums, or null if it has several parts.</summary>
    public static Piece? ConstantIn(EncodedSystem system, Piece value)
    {
        while (value.Node.Kind == FunctorKind.Sum)
        {
            value = system.PartsOf(value.Node, value.At).Single();
        }

        return value.Node.IsConstant ? value : null;
    }

    /// <summary>The text of some values that hold no state.</summary>
    public static string TextOf(EncodedSystem system, IEnumerable<Piece> values) => string.Join(", ", values.Select(value =>
    {
        if (value.Node.IsConstant)
        {
            return value.Node.IsUnit ? "" : system.Schema.Show(value.Node, system.Words[value.At]);
        }

        var parts = system.PartsOf(value.Node, value.At).ToArray();
        var name = value.Node.Kind == FunctorKind.Sum ? system.Schema.MemberNames[parts[0].Node.Index] : null;
        return $"{name}({TextOf(system, parts)})";
    }));
}
