using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Writes AT&amp;T text. Each automaton has all the states that it needs, numbered from its initial one, 0.</summary>
internal sealed class AttWriter(AttFile file)
{
    private readonly EncodedSystem _system = file.System;
    private readonly Dictionary<int, byte[]> _arcTails = [];
    private readonly Dictionary<int, byte[]?> _finalTails = [];
    private readonly int[] _numberOf = new int[file.System.StateCount];

    public void Write(TextOutput output)
    {
        foreach (var (index, states) in Automata().Index())
        {
            output.Write(index > 0 ? "--\n"u8 : []);
            for (var number = 0; number < states.Length; number++)
            {
                _numberOf[states[number]] = number;
            }

            // The first line names the initial state, so that needs one even if it has nothing to say.
            var isMute = _system[states[0]][1] == 0 && FinalTail(_system[states[0]][0]) is null;
            output.Write(isMute && states.Length > 1 ? "0\tInfinity\n"u8 : []);
            Array.ForEach(states, state => WriteState(state, output));
        }
    }

    private static int[] StartingAt(int start, IEnumerable<int> states) => [start, .. states.Where(state => state != start)];

    /// <summary>The states of each automaton. Those that no start reaches stay with the one that they stem from.</summary>
    private IEnumerable<int[]> Automata()
    {
        var hasOwnStarts = file.Starts.Distinct().SequenceEqual(file.Initial);
        var starts = hasOwnStarts ? file.Starts : file.Initial;
        if (starts is [var only])
        {
            return [StartingAt(only, Enumerable.Range(0, _system.StateCount))];
        }

        var graph = SuccessorLists.Of(_system);
        var unreached = Enumerable.Range(0, _system.StateCount).Except(graph.PostOrder(starts, out _));
        var strays = unreached.ToLookup(state => hasOwnStarts ? file.Owners?[state] ?? 0 : 0);
        return starts.Select((start, automaton) => StartingAt(start, Reach(graph, [start, .. strays[automaton]]).Order()));
    }

    /// <summary>Takes time for the states that it finds alone, as a file may hold thousands of small automata.</summary>
    private static HashSet<int> Reach(Digraph graph, int[] roots)
    {
        var (reached, pending) = (new HashSet<int>(roots), new Stack<int>(roots));
        while (pending.TryPop(out var state))
        {
            foreach (var next in graph[state])
            {
                if (reached.Add(next))
                {
                    pending.Push(next);
                }
            }
        }

        return reached;
    }

    private void WriteState(int state, TextOutput output)
    {
        var words = _system[state];
        for (var at = 2; at < words.Length; at += 2)
        {
            output.Write(_numberOf[state]).Write('\t').Write(_numberOf[words[at + 1]]).Write(ArcTail(words[at]));
        }

        if (FinalTail(words[0]) is { } tail)
        {
            output.Write(_numberOf[state]).Write(tail);
        }
    }

    private byte[] ArcTail(int id)
    {
        if (!_arcTails.TryGetValue(id, out var tail))
        {
            var text = _system.Schema.Show(_system.Schema.Nodes[AttFile.LabelNode], id);
            _arcTails[id] = tail = Encoding.UTF8.GetBytes((file.ArcSpellings.GetValueOrDefault(text) ?? Columns(Arc.Parse(text))) + "\n");
        }

        return tail;
    }

    /// <summary>Null for a state that is not final.</summary>
    private byte[]? FinalTail(int id)
    {
        if (!_finalTails.TryGetValue(id, out var tail))
        {
            var text = _system.Schema.Show(_system.Schema.Nodes[AttFile.OutputNode], id);
            var columns = file.FinalSpellings.GetValueOrDefault(text) ?? WeightColumn(Acceptance.WeightOf(text));
            _finalTails[id] = tail = text == Acceptance.No ? null : Encoding.UTF8.GetBytes(columns + "\n");
        }

        return tail;
    }

    private static string WeightColumn(string? weight) => weight switch
    {
        null => "",
        "inf" => "\tInfinity",
        _ => $"\t{weight}",
    };

    private string Columns(Arc arc) => $"\t{Arc.Written(arc.Input)}{(file.IsAcceptor ? "" : $"\t{Arc.Written(arc.Output)}")}{WeightColumn(arc.Weight)}";
}
