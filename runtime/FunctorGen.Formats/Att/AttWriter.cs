using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Writes automata so that each tool reads them as it read the input, and warns where that cannot be.</summary>
internal sealed class AttWriter(AttFile file, Action<string> warn)
{
    private const string Infinity = "Infinity";

    private readonly EncodedSystem _system = file.System;
    private readonly ArcTable _arcs = file.Arcs;
    private readonly int _arcWidth = AttFile.ArcWidth(file.System.Schema);
    private readonly Dictionary<int, string?> _finalWeights = [];
    private readonly int[] _numberOf = new int[file.System.StateCount];
    private readonly HashSet<string> _warnings = [];

    /// <summary>Whether the input had lines that HFST and foma do not understand.</summary>
    private bool IsOnlyForOpenFst => _arcs.Layout == ColumnLayout.Acceptor || file.FinalSpellings.ContainsKey(Acceptance.No);

    public void Write(TextOutput output)
    {
        foreach (var (index, (automaton, states)) in AttPieces.Of(file).Index())
        {
            output.Write(index > 0 ? "--\n"u8 : []);
            WriteAutomaton(automaton, states, output);
        }

        if (file.HasMergedArcs)
        {
            Warn(RepeatedArcs.Warning);
        }

        var labels = LabelsOf(Enumerable.Range(0, _system.StateCount));
        if (labels.Any() && _arcs.IsMistakenWith(labels))
        {
            var kind = _arcs.Layout == ColumnLayout.Transducer ? "transducer" : "acceptor";
            Warn($"its columns do not show what kind of automaton it is, so read it with --machine {kind}");
        }
    }

    private void Warn(string warning)
    {
        if (_warnings.Add(warning))
        {
            warn(warning);
        }
    }

    private void WriteAutomaton(AttAutomaton automaton, int[] states, TextOutput output)
    {
        for (var number = 0; number < states.Length; number++)
        {
            _numberOf[states[number]] = number;
        }

        if (automaton.Zero < 0)
        {
            Warn("the state of the input's first line, where OpenFst starts, is now state 0; "
                + "HFST and foma started at the input's state 0, which is not in the quotient");
        }

        if (!TryWriteStart(automaton.Start, states, output))
        {
            return;
        }

        foreach (var state in states.Where(state => state != automaton.Start))
        {
            WriteState(state, output);
        }

        // Loops on a state that nothing reaches add no path.
        foreach (var label in KnownSymbols.LabelsToKeep(_arcs, automaton.Labels, LabelsOf(states)))
        {
            WriteArc(states.Length, states.Length, label, output);
        }
    }

    /// <summary>The first line names the initial state, so that needs one even if it has nothing to say. False if no lines may follow.</summary>
    private bool TryWriteStart(int start, int[] states, TextOutput output)
    {
        if (!IsMute(start) || states.Length == 1)
        {
            WriteState(start, output);
            return true;
        }

        if (!IsOnlyForOpenFst && (states[0] == start || IsMute(states[0])))
        {
            Warn("an automaton that accepts nothing is written without its unreachable states, as no line could name its start for every tool");
            return false;
        }

        if (!IsOnlyForOpenFst)
        {
            Warn($"only a line with the weight {Infinity} can name the initial state, and HFST and foma do not understand that");
        }

        output.Write(_numberOf[start]).Write($"\t{Infinity}\n");
        return true;
    }

    private bool IsMute(int state) => _system[state].Length == AttFile.FirstArc && FinalWeightOf(state) is null;

    private IEnumerable<int> LabelsOf(IEnumerable<int> states)
    {
        foreach (var state in states)
        {
            for (var at = _system.StartOf(state) + AttFile.FirstArc; at < _system.StartOf(state + 1); at += _arcWidth)
            {
                yield return _system.Words[at];
            }
        }
    }

    private void WriteState(int state, TextOutput output)
    {
        var words = _system[state];
        for (var at = AttFile.FirstArc; at < words.Length; at += _arcWidth)
        {
            for (var repeats = _arcWidth > 2 ? words[at + 2] : 1; repeats > 0; repeats--)
            {
                WriteArc(_numberOf[state], _numberOf[words[at + 1]], words[at], output);
            }
        }

        if (FinalWeightOf(state) is { } weight)
        {
            output.Write(_numberOf[state]).Write(weight == "" ? [] : "\t"u8).Write(weight).Write('\n');
        }
    }

    private void WriteArc(int source, int target, int label, TextOutput output)
    {
        output.Write(source).Write('\t').Write(target);
        _arcs.Write(label, output);
        output.Write('\n');
    }

    /// <summary>Empty for a final state without one, and null for a state that is not final.</summary>
    private string? FinalWeightOf(int state)
    {
        var id = _system[state][0];
        if (!_finalWeights.TryGetValue(id, out var weight))
        {
            var text = _system.Schema.Show(_system.Schema.Nodes[AttFile.OutputNode], id);
            var spelling = file.FinalSpellings.GetValueOrDefault(text) ?? Acceptance.WeightOf(text) ?? "";
            _finalWeights[id] = weight = text == Acceptance.No ? null : spelling;
        }

        return weight;
    }
}
