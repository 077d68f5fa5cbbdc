using System.Text;
using FunctorGen.Equivalences;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Reads an automaton of another format, or a transition system, as one in AT&amp;T text.</summary>
internal sealed class AttConversion(SystemFile file, Action<string> warn)
{
    private readonly EncodedSystem _system = file.System;

    public AttFile Convert()
    {
        if (StepLayout.Of(_system.Schema.Root) is not { HasSteps: true, Moves.Kind: FunctorKind.Set, Label: { } label } layout)
        {
            throw NoAutomaton();
        }

        var hasArcs = _system.Schema.MemberNames[label.Index] == AttFile.ArcMember;
        if (file.Initial.Length == 0 || file.InitialWeights is not null || (file.Initial.Length > 1 && !hasArcs))
        {
            throw new ConversionException($"an automaton in AT&T text has one initial state, and there are {file.Initial.Length}");
        }

        var outputs = OutputsOf(layout, hasArcs);
        var arcs = ArcsOf(label, hasArcs);
        var table = TableOf(arcs.Values);
        var builder = new SystemBuilder(AttFile.NewSchema(table, outputs, countsRepeats: false));
        var ids = arcs.Keys.Index().ToDictionary(arc => arc.Item, arc => table.IdOf(arc.Index));
        for (var state = 0; state < _system.StateCount; state++)
        {
            var (at, end) = layout.StepsOf(_system, state);
            var output = AttFile.OutputId(builder.Schema, outputs[state]);
            builder.Words.Add([output, (end - at) / 2]);
            for (; at < end; at += 2)
            {
                builder.Words.Add([ids[_system.Words[at + layout.LabelOffset]], _system.Words[at + layout.TargetOffset]]);
            }

            builder.EndState();
        }

        return new(builder.Build(), file.Names, file.Initial) { Automata = [.. file.Initial.Select(start => new AttAutomaton(start, start))] };
    }

    /// <summary>Other formats mean epsilon by ε, and nothing special by any other name.</summary>
    private static bool IsSymbol(string name) => name == "ε" || !(Symbols.IsSpecial(name) || name.Any(character => character <= ' '));

    private static Arc ArcOf(string name) => name == "ε" ? Arc.Parse(name) : new(name, name, null);

    /// <summary>Has a tail for each arc, in their order.</summary>
    private static ArcTable TableOf(IReadOnlyCollection<Arc> arcs)
    {
        var isAcceptor = arcs.All(arc => arc.Weight is null && arc.Input == arc.Output && arc.Input != "");
        var tails = new Tails();
        foreach (var (input, output, weight) in arcs)
        {
            var spelling = weight == ArcWeights.InfiniteText ? "Infinity" : weight;
            tails.Add(Encoding.UTF8.GetBytes(isAcceptor ? $"\t{input}" : $"\t{input}\t{output}\t{spelling}"), offset: 0);
        }

        try
        {
            return new(tails, isAcceptor ? ColumnLayout.Acceptor : ColumnLayout.Transducer, new(tolerance: null));
        }
        catch (ParseException misfit)
        {
            throw new ConversionException(misfit.Message);
        }
    }

    private ConversionException NoAutomaton() => new($"AT&T text holds automata whose states are final or not, and this is {file.Kind}");

    private string[] OutputsOf(StepLayout layout, bool hasArcs)
    {
        var states = Enumerable.Range(0, _system.StateCount);
        if (layout.Outputs.Length == 0)
        {
            warn("AT&T text has final states, so all states are made final");
            return [.. states.Select(_ => Acceptance.Yes)];
        }

        if (hasArcs && layout.Outputs is [{ Kind: FunctorKind.Number } weighted])
        {
            return [.. states.Select(state => _system.Schema.Show(weighted, _system[state][0]))];
        }

        var automaton = Automaton.Of(_system, layout, rejection: null) ?? throw NoAutomaton();
        return [.. states.Select(state => automaton.Accepts(state) ? Acceptance.Yes : Acceptance.No)];
    }

    /// <summary>The arc that each label in use becomes.</summary>
    private Dictionary<int, Arc> ArcsOf(Functor label, bool hasArcs)
    {
        var used = new HashSet<int>();
        _system.VisitConstants((node, at) => used.UnionWith(node == label ? [_system.Words[at]] : []));
        string[] texts = [.. used.Select(id => _system.Schema.Show(label, id))];
        if (texts.Distinct().Count() < texts.Length)
        {
            throw new ConversionException("two different labels have the same text");
        }

        if (hasArcs)
        {
            return used.Zip(texts).ToDictionary(pair => pair.First, pair => Arc.Parse(pair.Second));
        }

        if (texts.Contains("0"))
        {
            warn("without a table of symbols, OpenFst takes the label 0 for epsilon");
        }

        var symbols = Identifiers.Legalize(texts, IsSymbol, "labels", warn);
        return used.Zip(symbols).ToDictionary(pair => pair.First, pair => ArcOf(pair.Second));
    }
}
