using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>
/// Finds the parts of a state whose functor is some outputs, which hold no state, and one factor of moves.
/// Where the moves are a collection, a step is a successor with perhaps a label, and then perhaps a weight.
/// </summary>
internal sealed class StepLayout
{
    private readonly Functor[] _before;
    private readonly int _widthBefore;

    private StepLayout(Functor[] factors, Functor moves)
    {
        Moves = moves;
        Outputs = Array.FindAll(factors, factor => factor != moves);
        _before = factors[..Array.IndexOf(factors, moves)];
        _widthBefore = Array.Exists(_before, factor => factor.Width == Functor.VariableWidth) ? -1 : _before.Sum(factor => factor.Width);
        var parts = moves.Children is [{ Kind: FunctorKind.Product } pair] ? pair.Children : moves.Children;
        TargetOffset = Array.FindIndex(parts, part => part.Kind == FunctorKind.State);
        Label = parts.Length == 2 && TargetOffset >= 0 && parts[1 - TargetOffset].IsConstant ? parts[1 - TargetOffset] : null;
        HasSteps = moves.IsCollection && moves.Extension is null && TargetOffset >= 0 && (parts.Length == 1 || Label is not null);
        StepWidth = parts.Length + (moves.HasLabels ? 1 : 0);
    }

    public Functor[] Outputs { get; }

    public Functor Moves { get; }

    public bool HasSteps { get; }

    /// <summary>Null if the steps have no labels.</summary>
    public Functor? Label { get; }

    public int StepWidth { get; }

    public int TargetOffset { get; }

    /// <summary>Where in a step its label is. Without one, that is where its successor is.</summary>
    public int LabelOffset => Label is null ? 0 : 1 - TargetOffset;

    /// <summary>Null unless just one factor holds states.</summary>
    public static StepLayout? Of(Functor root)
    {
        var factors = root.Kind == FunctorKind.Product ? root.Children : [root];
        return Array.FindAll(factors, factor => factor.MostStates > 0) is [var moves] ? new(factors, moves) : null;
    }

    /// <summary>The position of a state's moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MovesAt(EncodedSystem system, int state) => _widthBefore >= 0 ? system.StartOf(state) + _widthBefore : MovesAfterLists(system, state);

    /// <summary>The positions of a state's first step and of the end of its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) StepsOf(EncodedSystem system, int state)
    {
        var at = MovesAt(system, state);
        return (at + 1, at + 1 + (system.Words[at] * StepWidth));
    }

    /// <summary>The outputs of a state.</summary>
    public IEnumerable<Piece> OutputsOf(EncodedSystem system, int state) =>
        Outputs.Length == 0 ? [] : system.PartsOf(system.Schema.Root, system.StartOf(state)).Where(part => part.Node != Moves);

    /// <summary>Numbers the states from 0 so that two get one number exactly when their outputs are equal.</summary>
    public int[] OutputClasses(EncodedSystem system)
    {
        var classes = new int[system.StateCount];
        if (Outputs.Length == 0)
        {
            return classes;
        }

        var (shapes, forms) = (new InterpretedKernel(system.Schema), new ExactForms(new(system.Schema)));
        var (table, ids) = (new SequenceTable<int>(), new int[Outputs.Length]);
        var words = system.Words;
        for (var state = 0; state < classes.Length; state++)
        {
            var at = system.StartOf(state);
            var count = 0;
            foreach (var factor in system.Schema.Root.Children)
            {
                if (factor == Moves)
                {
                    at += 1 + (words[at] * StepWidth);
                }
                else if (factor.IsConstant)
                {
                    ids[count++] = words[at++];
                }
                else
                {
                    ids[count++] = forms.IdOf(shapes[factor], words.AsSpan(at), []);
                    at = system.EndOf(factor, at);
                }
            }

            classes[state] = table.Intern(ids);
        }

        return classes;
    }

    private int MovesAfterLists(EncodedSystem system, int state) => _before.Aggregate(system.StartOf(state), (at, factor) => system.EndOf(factor, at));
}
