using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>
/// Reads a diagram by one rule: whatever could tell states apart counts, unless the file shows that it is only a name, a start or layout.
/// The kind is then the plainest that has a place for all that counts. The libraries that write such files are told it by their caller.
/// </summary>
internal sealed class ReadingRule
{
    private readonly Diagram _diagram;
    private readonly DotGraph _graph;
    private readonly List<string> _doubts = [];

    public ReadingRule(Diagram diagram)
    {
        (_diagram, _graph) = (diagram, diagram.Graph);
        var labels = new EdgeForms(_graph);
        var outputs = NodeLabels.OutputPartIn(_graph);
        var plain = KindOfEdges(labels, hasOutputs: outputs != OutputPart.Nothing);
        var looks = NodeLooks(mayMarkStart: plain is MachineKind.Mealy or MachineKind.StochasticMealy);
        Reading = WithPlaceFor(plain, outputs, looks);
        Reading = WithEdgeLooks(Reading);
        if (Reading.Kind == MachineKind.Dfa && !labels.AreDeterministic(diagram.Starts.Length))
        {
            Reading = Reading with { Kind = MachineKind.Nfa };
        }
    }

    public Reading Reading { get; }

    /// <summary>What was taken for what where the file leaves another reading, each with the option that chooses that one.</summary>
    public IReadOnlyList<string> Doubts => _doubts;

    private static string Listed(IEnumerable<string> names) => string.Join(" and ", names.Select(name => TextPosition.Quote(name)));

    private static string OptionFor(MachineKind kind) => kind == MachineKind.StochasticMealy ? "smm" : kind.ToString().ToLowerInvariant();

    /// <summary>Whole numbers may be letters, as in <c>0</c> and <c>ack:1</c>. Only an MDP's outputs show that they are certainties.</summary>
    private MachineKind KindOfEdges(EdgeForms labels, bool hasOutputs)
    {
        var weighted = labels switch
        {
            { AreNumbers: true, HasFraction: true } => MachineKind.Dtmc,
            { AreWeighed: true, HasFraction: true } => labels.ArePairs ? MachineKind.StochasticMealy : MachineKind.Mdp,
            { AreWeighed: true, AreCertain: true, ArePairs: false } when hasOutputs => MachineKind.Mdp,
            _ => (MachineKind?)null,
        };
        if (weighted is { } kind && labels.AreProbabilities)
        {
            var textual = labels.ArePairs && labels.AreWeighed ? "mealy" : "moore";
            _doubts.Add($"the numbers on the edges are probabilities, and --machine {textual} takes them for text");
            return kind;
        }

        if (labels is { AreNumbers: true, HasFraction: true })
        {
            _doubts.Add("the numbers on the edges are letters, and --machine ctmc takes them for rates");
        }

        return labels.ArePairs ? MachineKind.Mealy : MachineKind.Dfa;
    }

    /// <summary>The attributes in which the states differ. A look that only the initial state of a transducer has marks its start.</summary>
    private List<string> NodeLooks(bool mayMarkStart)
    {
        var sets = Enumerable.Range(0, _graph.Nodes.Count).Select(node => _graph.Attributes.WithoutLabel(_graph.Nodes[node].Attributes)).ToArray();
        var looks = Looks.Differing(_graph.Attributes, sets);
        if (!mayMarkStart || looks.Count == 0 || _diagram.Starts is not [var start])
        {
            return looks;
        }

        var isFinal = _graph.Attributes.Find(sets[start], "shape"u8)?.Text == "doublecircle";
        if (isFinal || Looks.Differing(_graph.Attributes, sets.Where((_, node) => node != start)).Count > 0)
        {
            return looks;
        }

        _doubts.Add($"the look of {TextPosition.Quote(_graph.NameOf(start))} only marks the start, and --machine dfa takes a second ring for accepting");
        return [];
    }

    private Reading WithPlaceFor(MachineKind plain, OutputPart outputs, List<string> looks)
    {
        var withLooks = new Reading(plain, OutputPart.Whole) { NodeAttributes = string.Join(' ', looks) };
        if (plain is MachineKind.Dtmc or MachineKind.Mdp)
        {
            return withLooks;
        }

        var isWeighted = plain == MachineKind.StochasticMealy;
        var others = looks.FindAll(look => look != Looks.Accepting);
        if (outputs == OutputPart.Nothing && others.Count == 0 && !(isWeighted && looks.Count > 0))
        {
            _doubts.AddRange(looks.Count > 0 && plain == MachineKind.Mealy ? ["a double circle accepts, and --machine mealy leaves that out"] : []);
            _doubts.AddRange(NodeLabels.AreNumbered(_graph) ? ["the labels of the nodes are their numbers, and --machine moore takes them for outputs"] : []);
            return new(looks.Count > 0 ? MachineKind.Dfa : plain, OutputPart.Nothing);
        }

        var option = OptionFor(plain == MachineKind.Mealy && looks.Contains(Looks.Accepting) ? MachineKind.Dfa : plain);
        if (outputs != OutputPart.Nothing)
        {
            var part = outputs == OutputPart.Whole ? "the labels of the nodes are outputs" : "the labels of the nodes have outputs after their names";
            var mayHaveNames = outputs == OutputPart.Whole && NodeLabels.AllHaveTwoParts(_graph);
            _doubts.Add($"{part}, and --machine {option} takes them for names{(mayHaveNames ? ", --machine moore only their first parts" : "")}");
        }

        _doubts.AddRange(others.Count > 0 ? [$"{Listed(others)} of a node is part of its output, and --machine {option} leaves that out"] : []);
        return withLooks with { Kind = isWeighted ? MachineKind.Mdp : MachineKind.Moore, Outputs = outputs };
    }

    private Reading WithEdgeLooks(Reading reading)
    {
        var sets = EdgeForms.SetsIn(_graph).Select(_graph.Attributes.WithoutLabel);
        var looks = Looks.Differing(_graph.Attributes, sets).FindAll(look => look != Looks.Accepting);
        if (looks.Count == 0)
        {
            return reading;
        }

        // As letters, two equal probabilities into one block would count once.
        _doubts.Add(reading.IsWeighted
            ? $"warning: {Listed(looks)} of an edge has no place beside a probability, and tells no states apart"
            : $"{Listed(looks)} of an edge is part of its letter, and --machine {OptionFor(reading.Kind)} leaves that out");
        return reading.IsWeighted ? reading : reading with { EdgeAttributes = string.Join(' ', looks) };
    }
}
