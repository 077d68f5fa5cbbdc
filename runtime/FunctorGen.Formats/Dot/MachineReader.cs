using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>Reads a DOT graph as a machine.</summary>
internal sealed class MachineReader
{
    private readonly InputText _text;
    private readonly ReadContext _context;
    private readonly DotGraph _graph;
    private readonly List<DotNode> _states = [];
    private readonly List<int> _starts = [];
    private readonly List<(int From, int To, Token Label)> _edges = [];
    private readonly NumberTable _numbers = new();
    private readonly WeightCache _weights;

    public MachineReader(InputText text, ReadContext context)
    {
        (_text, _context) = (text, context);
        _weights = new(new(_numbers, context.Options.Tolerance), FileFunctors.Probability);
        var whole = new Chunk { Buffer = text.Length <= Array.MaxLength ? text.Head((int)text.Length) : throw Limits.TooLarge() };
        whole.Length = whole.Buffer.Length;
        whole.Validate();
        _graph = new(whole.Buffer, context);
    }

    public MachineFile Read()
    {
        ListStatesAndEdges();
        var machine = KindOfMachine();
        var choices = _edges.SelectMany(edge => StepsOf(edge, machine)).ToLookup(step => step.From);
        var isRough = machine is MachineKind.Dtmc or MachineKind.Mdp or MachineKind.StochasticMealy && IsRough(choices);
        var hasDeadlock = machine == MachineKind.Dtmc && choices.Count < _states.Count;
        var builder = new SystemBuilder(SchemaOf(machine, isRough || hasDeadlock ? "R^" : "D"));
        var names = new StateNames([]);
        for (var state = 0; state < _states.Count; state++)
        {
            names.Add(~names.Spelt.Intern(Encoding.UTF8.GetBytes(_states[state].Name)));
            AddOutput(_states[state], machine, builder);
            AddSteps([.. choices[state]], machine, builder);
            builder.EndState();
        }

        return new(builder.Build(), names, [.. _starts.Distinct()], machine)
        {
            Title = _graph.Title,
            Pairing = _edges.Count == 0 ? Pairing.Slash : MachineLabels.PairingOf(_edges[0].Label),
            Nodes = [.. _states],
            IsRough = isRough || hasDeadlock,
            HasNames = true,
            HasFractions = _numbers.HasMetFractions,
        };
    }

    private static bool IsStartMark(DotNode node) => node.Name.StartsWith("__start", StringComparison.Ordinal);

    private static ParseException Lacks(Token label, MachineKind machine, string form) =>
        new(label.Offset, $"a label of {MachineFile.KindOf(machine)} has the form {form}, and this is {TextPosition.Quote(label.Text)}");

    private static void AddOutput(DotNode state, MachineKind machine, SystemBuilder builder)
    {
        if (machine is MachineKind.Dfa or MachineKind.Nfa)
        {
            builder.Words.Add(MachineGuess.Accepts(state) ? 1 : 0);
        }
        else if (machine is MachineKind.Moore or MachineKind.Dtmc or MachineKind.Mdp)
        {
            var output = (machine == MachineKind.Moore ? MachineLabels.MooreOutput(state.Label) : state.Label.Trim())
                ?? throw new ParseException(state.Offset, $"the label of {TextPosition.Quote(state.Name)} has no output after | or /");
            builder.Words.Add(builder.Schema.LabelId(1, output));
        }
    }

    private static void AddSteps(List<MachineStep> steps, MachineKind machine, SystemBuilder builder)
    {
        var (words, schema) = (builder.Words, builder.Schema);
        var inputNode = machine is MachineKind.Mealy or MachineKind.StochasticMealy ? 2 : 4;
        if (machine == MachineKind.Dtmc)
        {
            words.Add([steps.Count, .. steps.SelectMany(step => new[] { step.To, step.Weight.Id })]);
            return;
        }

        if (machine is not (MachineKind.Mdp or MachineKind.StochasticMealy))
        {
            words.Add([steps.Count, .. steps.SelectMany(step => new[] { schema.LabelId(inputNode, step.Input), step.To })]);
            return;
        }

        var choices = steps.GroupBy(step => step.Input).ToList();
        words.Add(choices.Count);
        foreach (var choice in choices)
        {
            words.Add([schema.LabelId(inputNode, choice.Key), choice.Count()]);
            foreach (var step in choice)
            {
                words.Add(step.Output is null ? [step.To, step.Weight.Id] : [schema.LabelId(5, step.Output), step.To, step.Weight.Id]);
            }
        }
    }

    private Schema SchemaOf(MachineKind machine, string weighted) => machine switch
    {
        MachineKind.Mealy => FileFunctors.Named("P(N x X)", _numbers, "transitions", null, "step", "target"),
        MachineKind.Moore => FileFunctors.Named("N x P(N x X)", _numbers, null, "output", "transitions", null, "input", "target"),
        MachineKind.Dtmc => FileFunctors.Named($"N x {weighted} X", _numbers, null, "output", "next"),
        MachineKind.Mdp => FileFunctors.Named($"N x P(N x {weighted} X)", _numbers, null, "output", "choices", null, "input", "next"),
        MachineKind.StochasticMealy => FileFunctors.Named($"P(N x {weighted}(N x X))", _numbers, "choices", null, "input", "next", null, "output", "target"),
        _ => FileFunctors.Named("2 x P(N x X)", _numbers, null, "accepts", "transitions", null, "input", "target"),
    };

    private void ListStatesAndEdges()
    {
        // A picture has outputs in its boxes, which would go unseen.
        var hasPictureNodes = _graph.Nodes is [{ Name: "n0" } first, ..] && first.Attributes.ContainsKey("fillcolor");
        if (hasPictureNodes && _graph.Settings.GetValueOrDefault("fontname") == "Helvetica" && !_graph.Nodes.Exists(IsStartMark))
        {
            throw new ParseException(0, "this is one of this tool's pictures, which cannot be read as a system");
        }

        var stateOf = new int[_graph.Nodes.Count];
        foreach (var (index, node) in _graph.Nodes.Index())
        {
            stateOf[index] = IsStartMark(node) ? -1 : _states.Count;
            _states.AddRange(IsStartMark(node) ? [] : [node]);
        }

        foreach (var edge in _graph.Edges)
        {
            var (from, to) = (stateOf[edge.From], stateOf[edge.To]);
            if (to < 0)
            {
                throw new ParseException(edge.Offset, "an edge cannot enter the mark of an initial state");
            }

            if (from < 0)
            {
                _starts.Add(to);
            }
            else
            {
                _edges.Add((from, to, edge.Label ?? throw new ParseException(edge.Offset, "a transition needs a label")));
            }
        }

        if (_starts.Count == 0)
        {
            _starts.Add(_states.Count > 0 ? 0 : throw new ParseException(0, "the graph has no states"));
            _context.Warn(_text, _states[0].Offset, "no edge from __start0 marks an initial state, so the first is taken");
        }
    }

    private MachineKind KindOfMachine()
    {
        if (_context.Options.Machine is { } given)
        {
            return given is MachineKind.Ctmc or MachineKind.Acceptor or MachineKind.Transducer
                ? throw new ParseException(0, "a machine in DOT is a dfa, nfa, mealy, moore, dtmc, mdp or stochastic-mealy")
                : given;
        }

        var machine = MachineGuess.Of(_states, _edges, _starts.Distinct().Count());
        _context.Options.Notify?.Invoke($"{_text.Name}: read as {MachineFile.KindOf(machine)}; --machine chooses another kind");
        return machine;
    }

    private IEnumerable<MachineStep> StepsOf((int From, int To, Token Label) edge, MachineKind machine)
    {
        var (label, text) = (edge.Label, MachineLabels.TextOf(edge.Label));
        var step = new MachineStep(edge.From, edge.To, text, label.Offset);
        switch (machine)
        {
            case MachineKind.Mealy:
                var (inputs, answer) = MachineLabels.InputsAndOutput(label) ?? throw Lacks(label, machine, "input/output");
                return inputs.Select(input => step with { Input = MachineLabels.Joined(input, answer) });
            case MachineKind.Dtmc:
                return [step with { Input = "", Weight = WeightOf(text, label) }];
            case MachineKind.Mdp:
                var (action, probability) = MachineLabels.Weighed(text) ?? throw Lacks(label, machine, "input:probability");
                return [step with { Input = action, Weight = WeightOf(probability, label) }];
            case MachineKind.StochasticMealy:
                var (pair, chance) = MachineLabels.Weighed(text) ?? throw Lacks(label, machine, "input/output:probability");
                var (asked, output) = MachineLabels.Slashed(pair) ?? throw Lacks(label, machine, "input/output:probability");
                return [step with { Input = asked, Output = output, Weight = WeightOf(chance, label) }];
            default:
                return [step];
        }
    }

    private Weight WeightOf(string text, Token label) => Fields.Number(_weights, Encoding.UTF8.GetBytes(text), label.Offset);

    /// <summary>Learned probabilities are printed with few digits, so a sum that is off is no error.</summary>
    private bool IsRough(ILookup<int, MachineStep> steps)
    {
        foreach (var choice in steps.SelectMany(own => own.GroupBy(step => step.Input)))
        {
            var total = default(ProbabilityTotal);
            foreach (var step in choice)
            {
                total.Add(step.Weight);
            }

            if (!total.IsOne)
            {
                _context.Warn(_text, choice.First().Offset, $"{total.Fault}; they are taken as they stand");
                return true;
            }
        }

        return false;
    }

    private sealed record MachineStep(int From, int To, string Input, int Offset)
    {
        public string? Output { get; init; }

        public Weight Weight { get; init; }
    }
}
