using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>Reads a system as an automaton: one output that accepts or not, and steps by letter.</summary>
internal sealed class Automaton
{
    private static readonly string[] AcceptingNames = ["f", "final", "accept", "accepts", "accepting", "true", "t", "yes", "y"];

    private readonly bool _outputIsFirst;
    private readonly int _rejection;

    private Automaton(EncodedSystem system, StepLayout layout, int rejection)
    {
        (System, Layout, _rejection) = (system, layout, rejection);
        _outputIsFirst = system.Schema.Root.Children[0] != layout.Moves;
        var element = layout.Moves.Element;
        MissingCase = element.Kind == FunctorKind.Sum ? Array.FindIndex(element.Children, summand => summand.IsUnit) : -1;
    }

    public EncodedSystem System { get; }

    public StepLayout Layout { get; }

    /// <summary>Of <c>(1 + X)^A</c>, the case without a successor. Else -1.</summary>
    public int MissingCase { get; }

    /// <param name="system">The states.</param>
    /// <param name="layout">Where their steps are.</param>
    /// <param name="rejection">The output that does not accept, if there may be more than two.</param>
    /// <returns>Null if the functor is no automaton's.</returns>
    public static Automaton? Of(EncodedSystem system, StepLayout layout, int? rejection)
    {
        if (layout.Outputs is not [{ IsConstant: true } output] || (rejection is null && output is not { Kind: FunctorKind.Finite, Size: 2 }))
        {
            return null;
        }

        var hasLetters = layout.Moves.Kind == FunctorKind.Set ? layout.Label is not null : IsTable(layout.Moves);

        var firstName = output.Names?[0] ?? system.Schema.ValueNames[output.Index]?[0];
        return hasLetters ? new(system, layout, rejection ?? RejectionBy(firstName)) : null;
    }

    /// <summary>Which of two outputs does not accept. The second accepts, as true does, unless the first has the name for it.</summary>
    public static int RejectionBy(string? firstName) => AcceptingNames.Contains(firstName, StringComparer.OrdinalIgnoreCase) ? 1 : 0;

    /// <summary>Reads another system of the same functor in the same way.</summary>
    public Automaton On(EncodedSystem system) => new(system, Layout, _rejection);

    /// <summary>An automaton with a table of letters as one with a set of steps, <c>N x P(N x X)</c>.</summary>
    public EncodedSystem AsSteps()
    {
        const int LabelNode = 4;
        var builder = new SystemBuilder(new(FunctorParser.Parse("N x P(N x X)")));
        var steps = new ValueList<(int Letter, int Target, int At)>();
        for (var state = 0; state < System.StateCount; state++)
        {
            ListSteps(state, steps);
            builder.Words.Add([OutputOf(state), steps.Count]);
            foreach (var (letter, target, _) in steps.Span)
            {
                builder.Words.Add([builder.Schema.LabelId(LabelNode, NameOf(letter)), target]);
            }

            builder.EndState();
        }

        return builder.Build();
    }

    /// <summary>Only for a set of steps.</summary>
    public bool HasSilentStep(Func<Functor, int, bool>? isSilent)
    {
        var silent = new SilentLabels(id => isSilent!(Layout.Label!, id));
        for (var state = 0; state < System.StateCount && isSilent is not null; state++)
        {
            for (var (at, end) = Layout.StepsOf(System, state); at < end; at += Layout.StepWidth)
            {
                if (silent.Contains(System.Words[at + Layout.LabelOffset]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The position of a state's output.</summary>
    public int OutputAt(int state) => _outputIsFirst ? System.StartOf(state) : System.StartOf(state + 1) - 1;

    /// <summary>The output of a state, or for -1 that of a state that is not there.</summary>
    public int OutputOf(int state) => state < 0 ? _rejection : System.Words[OutputAt(state)];

    public bool Accepts(int state) => OutputOf(state) != _rejection;

    /// <summary>Puts the steps of a state, or none for -1, into a list in place of what it had.</summary>
    public void ListSteps(int state, ValueList<(int Letter, int Target, int At)> steps)
    {
        steps.Count = 0;
        if (state < 0)
        {
            return;
        }

        var words = System.Words;
        if (Layout.Moves.Kind == FunctorKind.Set)
        {
            for (var (at, end) = Layout.StepsOf(System, state); at < end; at += 2)
            {
                steps.Add((words[at + Layout.LabelOffset], words[at + Layout.TargetOffset], at));
            }

            return;
        }

        var (first, width) = (Layout.MovesAt(System, state), Layout.Moves.Element.Width);
        for (var letter = 0; letter < Layout.Moves.Size; letter++)
        {
            var at = first + (letter * width);
            if (MissingCase < 0 || words[at] != MissingCase)
            {
                steps.Add((letter, words[at + width - 1], at));
            }
        }
    }

    public string NameOf(int letter) => System.Schema.Show(Layout.Label ?? Layout.Moves, letter);

    private static bool IsTable(Functor moves) => moves is { Kind: FunctorKind.Exponent, Element: var next }
        && (next.Kind == FunctorKind.State
            || (next is { Kind: FunctorKind.Sum, Children.Length: 2 } && next.Children.Any(part => part.IsUnit) && next.Children.Any(IsState)));

    private static bool IsState(Functor node) => node.Kind == FunctorKind.State;
}
