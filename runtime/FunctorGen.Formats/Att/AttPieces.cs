using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Parts a system into the automata that are written.</summary>
internal static class AttPieces
{
    /// <summary>Each with its states in the order of their numbers. Those that no start reaches stay with the one that they stem from.</summary>
    public static IEnumerable<(AttAutomaton Automaton, int[] States)> Of(AttFile file)
    {
        var hasOwnStarts = file.Automata.Select(automaton => automaton.Start).Distinct().SequenceEqual(file.Initial);
        var automata = hasOwnStarts ? file.Automata : Array.ConvertAll(file.Initial, start => StartedAt(start, file));
        var all = Enumerable.Range(0, file.System.StateCount);
        if (automata is [var only])
        {
            return [Piece(only, all)];
        }

        var graph = SuccessorLists.Of(file.System);
        var unreached = all.Except(graph.PostOrder(automata.SelectMany(RootsOf), out _));
        var strays = unreached.ToLookup(state => hasOwnStarts ? file.Owners?[state] ?? 0 : 0);
        return automata.Select((automaton, index) => Piece(automaton, Reach(graph, [.. RootsOf(automaton), .. strays[index]]).Order()));
    }

    private static AttAutomaton StartedAt(int state, AttFile file) => file.Automata[file.Owners?[state] ?? 0] with { Start = state, Zero = state };

    /// <summary>The first is the one to be written as 0.</summary>
    private static int[] RootsOf(AttAutomaton automaton) => automaton.Zero < 0 ? [automaton.Start] : [automaton.Zero, automaton.Start];

    private static (AttAutomaton, int[]) Piece(AttAutomaton automaton, IEnumerable<int> states)
    {
        var leader = RootsOf(automaton)[0];
        return (automaton, [leader, .. states.Where(state => state != leader)]);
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
}
