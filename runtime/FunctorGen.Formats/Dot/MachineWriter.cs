using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>Writes a machine with the labels that it was read with. Each statement has a line, since AALpy reads by line.</summary>
internal sealed class MachineWriter(MachineFile file)
{
    private readonly EncodedSystem _system = file.System;
    private readonly AttributeSets _sets = file.Graph.Attributes;
    private readonly DotGraph _graph = new(file.Graph.Names, file.Graph.Attributes) { Nodes = file.Graph.Nodes };
    private readonly WeightTexts _weights = new(file.System.Schema.Numbers, file.HasFractions, isLossless: true);
    private readonly Dictionary<(int Input, int Output, int Weight), int> _setOfStep = [];
    private readonly Dictionary<int, byte[]> _looks = [];

    private MachineKind Kind => file.Reading.Kind;

    public void Write(TextOutput output)
    {
        AddEdges();
        output.Write($"digraph {file.Graph.Title} {{\n");
        if (!new ReadingRule(new(_graph, file.Initial)).Reading.AgreesWith(file.Reading))
        {
            output.Write($"comment=\"{file.Reading.ToComment()}\";\n");
        }

        var names = new string[_graph.Nodes.Count];
        for (var state = 0; state < names.Length; state++)
        {
            names[state] = Token.Name(_graph.NameOf(state)).ToString();
            var set = _graph.Nodes[state].Attributes;
            WriteAttributes(_sets.LabelIn(set) ?? Token.Literal(_graph.NameOf(state)), set, output.Write(names[state]));
        }

        foreach (var edge in _graph.Edges.Span)
        {
            WriteAttributes(_sets.LabelIn(edge.Attributes)!.Value, edge.Attributes, output.Write(names[edge.From]).Write(" -> "u8).Write(names[edge.To]));
        }

        foreach (var (index, state) in file.Initial.Index())
        {
            output.Write("__start"u8).Write(index).Write(" [label=\"\", shape=none];\n"u8);
            output.Write("__start"u8).Write(index).Write($" -> {names[state]} [label=\"\"];\n");
        }

        output.Write("}\n"u8);
    }

    /// <summary>A word that Graphviz would cut in two gets quotes.</summary>
    private static Token Safe(Token value) =>
        value.Kind == TokenKind.Word && Token.Name(value.Text).Kind != TokenKind.Word ? value with { Kind = TokenKind.Quoted } : value;

    private void WriteAttributes(Token label, int set, TextOutput output)
    {
        var rest = _sets.WithoutLabel(set);
        if (!_looks.TryGetValue(rest, out var looks))
        {
            _looks[rest] = looks = Encoding.UTF8.GetBytes(string.Concat(_sets.All(rest).Select(look => $", {Token.Name(look.Key)}={Safe(look.Value)}")));
        }

        output.Write(" [label="u8).Write(Safe(label).ToString()).Write(looks).Write("];\n"u8);
    }

    private void AddEdges()
    {
        var hasOutput = Kind is not (MachineKind.Mealy or MachineKind.StochasticMealy);
        for (var state = 0; state < _system.StateCount; state++)
        {
            var words = _system[state][(hasOutput ? 1 : 0)..];
            if (Kind is MachineKind.Dtmc or MachineKind.Ctmc)
            {
                AddChoice(state, 0, words);
                continue;
            }

            for (words = words[1..]; !words.IsEmpty;)
            {
                words = file.Reading.IsWeighted ? AddChoice(state, words[0], words[1..]) : AddEdge(state, (words[0], 0, 0), words[1], words[2..]);
            }
        }
    }

    /// <summary>Adds the edges of the distribution at the start of some words, and returns the rest.</summary>
    private ReadOnlySpan<int> AddChoice(int state, int input, ReadOnlySpan<int> words)
    {
        var count = words[0];
        for (words = words[1..]; count > 0; count--)
        {
            words = Kind == MachineKind.StochasticMealy
                ? AddEdge(state, (input, words[0], words[2]), words[1], words[3..])
                : AddEdge(state, (input, 0, words[1]), words[0], words[2..]);
        }

        return words;
    }

    private ReadOnlySpan<int> AddEdge(int state, (int Input, int Output, int Weight) step, int target, ReadOnlySpan<int> rest)
    {
        if (!_setOfStep.TryGetValue(step, out var set))
        {
            _setOfStep[step] = set = file.Reading.IsWeighted ? _sets.With(AttributeSets.None, "label"u8, WeighedLabel(step)) : LetterSet(step.Input);
        }

        _graph.Edges.Add(new DotEdge(state, target, set, 0));
        return rest;
    }

    private Spelling SpellingOf(Spellings letters, int id)
    {
        var text = _system.Schema.Show(_system.Schema.Nodes[letters.Node], id);
        return letters[text] ?? new(Token.Literal(text));
    }

    /// <summary>The label of a letter, and those attributes of its edge that count.</summary>
    private int LetterSet(int id)
    {
        var (label, original) = SpellingOf(file.Inputs, id);
        var set =
            _sets.With(AttributeSets.None, "label"u8, Kind == MachineKind.Mealy && EdgeLabels.Pair(label) is null ? Token.Literal($"{label.Shown}/") : label);
        var counted = file.Reading.EdgeAttributes.Length == 0 ? [] : _sets.All(original).Where(look => Looks.Counts(look.Key, file.Reading.EdgeAttributes));
        return counted.Aggregate(set, (rest, look) => _sets.With(rest, Encoding.UTF8.GetBytes(look.Key), look.Value));
    }

    private Token WeighedLabel((int Input, int Output, int Weight) step) => Token.Literal(Kind switch
    {
        MachineKind.Mdp => $"{SpellingOf(file.Inputs, step.Input).Label.Shown}:{TextOf(step.Weight)}",
        MachineKind.StochasticMealy =>
            $"{SpellingOf(file.Inputs, step.Input).Label.Shown}/{SpellingOf(file.Outputs, step.Output).Label.Shown}:{TextOf(step.Weight)}",
        _ => TextOf(step.Weight),
    });

    /// <summary>A number as the file first wrote it. A point tells a new whole number from a letter.</summary>
    private string TextOf(int weight)
    {
        if (file.WeightSpellings.TryGetValue(weight, out var set) && _sets.LabelIn(set) is { Shown: var label })
        {
            return label[(label.LastIndexOf(':') + 1)..];
        }

        return weight >= 0 ? FormattableString.Invariant($"{weight}.0") : Encoding.ASCII.GetString(_weights[weight]);
    }
}
