using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>Makes a system of a diagram, under one reading.</summary>
internal sealed class MachineReader
{
    private readonly Diagram _diagram;
    private readonly DotGraph _graph;
    private readonly Reading _reading;
    private readonly Action<int, string> _warn;
    private readonly Schema _schema;
    private readonly WeightCache _weights;
    private readonly Spellings _inputs;
    private readonly Spellings _outputs;
    private readonly Dictionary<int, int>? _weightSpellings;

    // What each set of attributes means on an edge, as a range of the steps. A label may list several inputs.
    private readonly (int Start, int End)[] _stepsOfSet;
    private readonly ValueList<Step> _steps = new();
    private readonly ValueList<(int Input, int Place)> _order = new();
    private readonly ValueList<int> _outgoing = new();
    private bool _isRough;

    private MachineReader(Diagram diagram, Reading reading, ReadOptions options, Action<int, string> warn)
    {
        (_diagram, _graph, _reading, _warn) = (diagram, diagram.Graph, reading, warn);
        _schema = MachineFile.SchemaOf(reading.Kind, new(), isRough: false);
        var place = reading.Kind == MachineKind.Ctmc ? FileFunctors.Real : FileFunctors.Probability;
        _weights = new(new(_schema.Numbers, options.Tolerance), place);
        _inputs = new(_schema, HasStateOutputs ? 4 : 2);
        _outputs = new(_schema, 5);
        _weightSpellings = options.Tolerance > 0 ? null : [];
        _stepsOfSet = new (int, int)[_graph.Attributes.Count];
    }

    private MachineKind Kind => _reading.Kind;

    private bool HasStateOutputs => Kind is not (MachineKind.Mealy or MachineKind.StochasticMealy);

    private bool IsChain => Kind is MachineKind.Dtmc or MachineKind.Ctmc;

    public static MachineFile Read(InputText text, ReadContext context)
    {
        var whole = new Chunk { Buffer = text.Length <= Array.MaxLength ? text.Head((int)text.Length) : throw Limits.TooLarge() };
        whole.Length = whole.Buffer.Length;
        whole.Validate();

        // Finding the line of a warning reads the file again.
        HashSet<string> said = [];
        void Warn(int offset, string warning)
        {
            if (said.Add(warning))
            {
                context.Warn(text, offset, warning);
            }
        }

        var diagram = Diagram.Of(new DotParser(whole.Buffer, context, Warn).Read(), Warn);
        var reading = context.Options.Machine is { } given
            ? Reading.Forced(given)
            : Inferred(diagram, note => context.Options.Notify?.Invoke($"{text.Name}: {note}"));
        return new MachineReader(diagram, reading, context.Options, Warn).Encode(context);
    }

    private static Reading Inferred(Diagram diagram, Action<string> note)
    {
        var stated = Reading.FromComment(diagram.Graph.Attributes.Find(diagram.Graph.Settings, "comment"u8)?.Text);
        var rule = stated is null ? new ReadingRule(diagram) : null;
        var reading = stated ?? rule!.Reading;
        note($"read as {MachineFile.KindOf(reading.Kind)}; {string.Join("; ", (rule?.Doubts ?? []).DefaultIfEmpty("--machine chooses another kind"))}");
        return reading;
    }

    private MachineFile Encode(ReadContext context)
    {
        var outgoing = new OutgoingEdges(_graph);
        var builder = new SystemBuilder(_schema);
        var names = new StateNames([]) { Spelt = _graph.Names };
        builder.Reserve(_graph.Nodes.Count, 2L * (_graph.Nodes.Count + _graph.Edges.Count));
        for (var state = 0; state < _graph.Nodes.Count; state++)
        {
            context.Team.Cancellation.Checkpoint();
            names.Add(~_graph.Nodes[state].Name);
            AddOutput(state, builder.Words);
            AddSteps(outgoing.Of(state), builder.Words);
            builder.EndState();
        }

        if ((_inputs.Twin ?? _outputs.Twin) is { } twin)
        {
            const string Advice = "write it in one way to merge them";
            _warn(0, $"{TextPosition.Quote(twin)} is written with different blanks, which keep states apart as they do for AALpy; {Advice}");
        }

        var look = new DotGraph(_graph.Names, _graph.Attributes) { Title = _graph.Title, Nodes = _graph.Nodes };
        return new(_isRough ? WithAnyWeights(builder.Build()) : builder.Build(), names, _diagram.Starts, _reading)
        {
            Graph = look,
            Inputs = _inputs,
            Outputs = _outputs,
            WeightSpellings = _weightSpellings ?? [],
            IsRough = _isRough,
            HasNames = true,
            HasFractions = _schema.Numbers.HasMetFractions,
        };
    }

    private EncodedSystem WithAnyWeights(EncodedSystem system)
    {
        var schema = MachineFile.SchemaOf(Kind, _schema.Numbers, isRough: true);
        _schema.Tables.CopyTo(schema.Tables, 0);
        return new(schema, system.Words, system.Starts, system.StateCount, system.LongestState);
    }

    private void AddOutput(int state, ValueList<int> words)
    {
        var set = _graph.Nodes[state].Attributes;
        if (_reading.IsAutomaton)
        {
            words.Add(Looks.Accepts(_graph.Attributes, set) ? 1 : 0);
        }
        else if (HasStateOutputs)
        {
            var output = Looks.After(NodeLabels.OutputOf(_graph, state, _reading.Outputs), _graph.Attributes, set, _reading.NodeAttributes);
            words.Add(_schema.LabelId(1, output));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSteps(Span<int> edges, ValueList<int> words)
    {
        var countAt = words.Count;
        words.Add(0);
        if (_reading.IsWeighted)
        {
            var count = IsChain ? AddChoice(edges, words) : AddChoices(edges, words);
            words[countAt] = count;
            return;
        }

        foreach (var edge in edges)
        {
            foreach (var step in StepsOf(edge))
            {
                words.Add([step.Input, _graph.Edges[edge].To]);
                words[countAt]++;
            }
        }
    }

    /// <summary>Adds a choice for each input, and returns how many there are.</summary>
    private int AddChoices(Span<int> edges, ValueList<int> words)
    {
        (_order.Count, _outgoing.Count) = (0, 0);
        foreach (var edge in edges)
        {
            // Ids count down as letters are met.
            _order.Add((~StepsOf(edge)[0].Input, edge));
        }

        _order.Span.Sort();
        var choices = 0;
        for (var place = 0; place < _order.Count; place++)
        {
            _outgoing.Add(_order[place].Place);
            if (place + 1 == _order.Count || _order[place + 1].Input != _order[place].Input)
            {
                words.Add([~_order[place].Input, _outgoing.Count]);
                AddChoice(_outgoing.Span, words);
                (_outgoing.Count, choices) = (0, choices + 1);
            }
        }

        return choices;
    }

    /// <summary>Learned probabilities are printed with few digits, so a sum that is off is no error.</summary>
    private int AddChoice(Span<int> edges, ValueList<int> words)
    {
        var total = default(ProbabilityTotal);
        foreach (var edge in edges)
        {
            var (step, target) = (StepsOf(edge)[0], _graph.Edges[edge].To);
            words.Add(Kind == MachineKind.StochasticMealy ? [step.Output, target, step.Weight.Id] : [target, step.Weight.Id]);
            total.Add(step.Weight);
        }

        if (Kind != MachineKind.Ctmc && !total.IsOne)
        {
            if (!edges.IsEmpty && !_isRough)
            {
                _warn(_graph.Edges[edges[0]].Offset, $"{total.Fault}; they are taken as they stand");
            }

            _isRough = true;
        }

        return edges.Length;
    }

    private Span<Step> StepsOf(int index)
    {
        var edge = _graph.Edges[index];
        ref var range = ref _stepsOfSet[edge.Attributes];
        if (range.End == 0)
        {
            var label = EdgeForms.LabelOf(_graph, edge);
            range.Start = _steps.Count;
            Array.ForEach(Kind == MachineKind.Mealy ? EdgeLabels.OneForEachInput(label) : [label], single => _steps.Add(StepOf(single, edge)));
            range.End = _steps.Count;
        }

        return _steps.Span[range.Start..range.End];
    }

    private Step StepOf(Token label, DotEdge edge)
    {
        ParseException Lacks(string form) =>
            new(edge.Offset, $"a label of {MachineFile.KindOf(Kind)} has the form {form}, and this is {TextPosition.Quote(label.Text)}");
        string WithLooks(string text) => Looks.After(text.Trim(), _graph.Attributes, edge.Attributes, _reading.EdgeAttributes);
        static int Part(Spellings letters, string text) => letters.IdOf(text.Trim(), new(new(TokenKind.Quoted, text)));

        var text = label.Shown;
        if (!_reading.IsWeighted)
        {
            var pair = Kind == MachineKind.Mealy ? EdgeLabels.Pair(label) ?? throw Lacks("input/output") : default;
            var letter = Kind == MachineKind.Mealy ? EdgeLabels.Joined(pair.Input.Trim(), WithLooks(pair.Output)) : WithLooks(text);
            return new(_inputs.IdOf(letter, new(label, edge.Attributes)), 0, default);
        }

        var form = Kind == MachineKind.Mdp ? "input:probability" : "input/output:probability";
        var colon = IsChain ? -1 : text.LastIndexOf(':') is >= 0 and var last ? last : throw Lacks(form);
        var weight = Fields.Number(_weights, Encoding.UTF8.GetBytes(text[(colon + 1)..].Trim()), edge.Offset);
        _weightSpellings?.TryAdd(weight.Id, edge.Attributes);
        if (Kind != MachineKind.StochasticMealy)
        {
            return new(IsChain ? 0 : Part(_inputs, text[..colon]), 0, weight);
        }

        var (input, output) = EdgeLabels.Slashed(text[..colon]) ?? throw Lacks(form);
        return new(Part(_inputs, input), Part(_outputs, output), weight);
    }

    private readonly record struct Step(int Input, int Output, Weight Weight);
}
