using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Two transition systems as one, whatever their states are. They share only their labels.</summary>
internal sealed class JointSystem<TLabel>
{
    private readonly MinimizeOptions _options;
    private readonly SystemBuilder _builder;
    private readonly ValueTable<TLabel> _labels = new();
    private int _firstState;
    private int _countAt;

    public JointSystem(MinimizeOptions options)
    {
        _options = options;
        _builder = new(new(FunctorParser.Parse(IsAutomaton ? "2 x P(N x X)" : "P(N x X)")));
        _builder.Schema.Tables[StepLayout.Of(_builder.Schema.Root)!.Label!.Index] = _labels;
    }

    private bool IsAutomaton => _options.Equivalence == Equivalence.Language;

    public Counterexample<TLabel>? Check(TransitionSystem<TLabel> implementation, TransitionSystem<TLabel> specification, Preorder preorder)
    {
        Add(implementation, "implementation");
        Add(specification, "specification");
        return Reduce(preorder).Counterexample?.Select(letter => _labels[letter.Id]);
    }

    public Explanation? Compare(TransitionSystem<TLabel> left, TransitionSystem<TLabel> right)
    {
        Add(left, "left system");
        Add(right, "right system");
        var reduction = Reduce(preorder: null);
        var areAlike = reduction.Holds ?? reduction.Partition.BlockOf[0] == reduction.Partition.BlockOf[_firstState];
        return areAlike ? null : reduction.Explain(0, _firstState, NameOf, _options.CancellationToken).WithValues((_, id) => _labels[id]);
    }

    public void Unfold<TState>(TState initial, Func<TState, IEnumerable<(TLabel Label, TState Next)>> stepsOf, IEqualityComparer<TState>? comparer)
    {
        if (IsAutomaton)
        {
            throw new InvalidSystemException("Language needs states that accept, and a step function has none. WeakTrace fits it.");
        }

        var states = new ValueTable<TState>(comparer);
        var count = 1 + ~states.IdOf(initial);
        for (var state = 0; state < count; state++)
        {
            Begin(accepts: false);
            foreach (var (label, next) in stepsOf(states[~state]) ?? throw new InvalidSystemException($"The steps of {states[~state]} are null."))
            {
                var target = ~states.IdOf(next);
                count = Math.Max(count, target + 1);
                AddStep(label, target);
                if (_firstState + count > _options.MaxStates)
                {
                    throw TooMany(count, next, mayCompareByReference: comparer is null && next is not (null or string or IFormattable));
                }
            }

            _builder.EndState();
        }
    }

    public void Add<T>(Model<T> model, T[] states)
    {
        var graph = model.Encode(states, _options);
        var (system, layout) = (graph.System, StepLayout.Of(graph.System.Schema.Root));
        var automaton = IsAutomaton && layout is not null ? Automaton.Of(system, layout, graph.StatesOf<T>()!.Description.Rejection()) : null;
        if (automaton is not null)
        {
            AddAutomaton(graph, automaton);
            return;
        }

        if (IsAutomaton || CompoundSteps.Of(system) is not { Layout.Outputs: [] } steps)
        {
            var fitting = IsAutomaton ? "an automaton 2 x X^A, 2 x (1 + X)^A or 2 x P(N x X)" : "a transition system P(N x X), or Language for an automaton";
            throw new InvalidSystemException($"{typeof(T).Name} has the functor {system.Schema.Root}, and this needs {fitting}.");
        }

        for (var state = 0; state < system.StateCount; state++)
        {
            Begin(accepts: false);
            foreach (var step in steps.Of(state))
            {
                AddStep(Cast(graph.LabelOf(step.Label)), system.Words[step.TargetAt]);
            }

            _builder.EndState();
        }
    }

    private static TLabel Cast(object? label) => label is TLabel typed ? typed
        : label is null && default(TLabel) is null ? default!
        : throw new InvalidSystemException($"The label {label ?? "null"} is a {label?.GetType().Name}, and not a {typeof(TLabel).Name}.");

    private void Add(TransitionSystem<TLabel> side, string name)
    {
        _firstState = _builder.StateCount;
        try
        {
            side.Explore(this);
        }
        catch (InvalidSystemException fault)
        {
            throw new InvalidSystemException($"In the {name}: {fault.Message}", fault);
        }
    }

    private void AddAutomaton(EncodedGraph graph, Automaton automaton)
    {
        var steps = new ValueList<(int Letter, int Target, int At)>();
        for (var state = 0; state < graph.System.StateCount; state++)
        {
            Begin(automaton.Accepts(state));
            automaton.ListSteps(state, steps);
            foreach (var (letter, target, _) in steps.Span)
            {
                var label = graph.ValueOf(automaton.Layout.Label ?? automaton.Layout.Moves, letter);
                AddStep(label is not TLabel && automaton.Layout.Label is null && letter is TLabel index ? index : Cast(label), target);
            }

            _builder.EndState();
        }
    }

    private void Begin(bool accepts)
    {
        Run.CancelNowAndThen(_builder.StateCount, _options.CancellationToken);
        _builder.Words.Add(IsAutomaton ? [Branchless.OneIf(accepts), 0] : [0]);
        _countAt = _builder.Words.Count - 1;
    }

    private void AddStep(TLabel label, int target)
    {
        _builder.Words.Add([_labels.IdOf(label), _firstState + target]);
        _builder.Words[_countAt]++;
    }

    private InvalidSystemException TooMany(int count, object? last, bool mayCompareByReference)
    {
        const string Advice = " If its states should repeat, see to their equality: a record compares a collection that it holds by reference, "
            + "even an immutable one. TransitionSystem.Of takes a comparer.";
        var text = VisibleText.Shortened($"{last}", 120);
        return new($"There are more states than MaxStates, which is {_options.MaxStates}. State {count} is {text}.{(mayCompareByReference ? Advice : "")}");
    }

    private string NameOf(int state) => state < _firstState ? "the left system" : "the right system";

    private Reduction Reduce(Preorder? preorder)
    {
        var (system, isSilent) = (_builder.Build(), _options.Silence);
        var semantics = new Semantics(_options.Equivalence, NameOf)
        {
            IsSilent = isSilent is null ? null : (_, id) => isSilent(_labels[id]),
            Question = new([0], [_firstState], preorder),
            MaxStates = _options.MaxStates,
        };
        using var scope = new Scope(_options.MaxDegreeOfParallelism, _options.CancellationToken);
        return Reduction.Of(system, semantics, Refiner.Interpreting(system.Schema), new(scope, _options.Algorithm, _options.Progress));
    }
}
