using System.Globalization;
using FunctorGen.Formats;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Benchmarks.Peers;

/// <summary>Runs mCRL2 and OpenFst on the workloads that are labelled graphs. A state's output becomes a loop with a label of its own.</summary>
internal static class GraphPeers
{
    public static Func<Result>? Ltsconvert(string ltsconvert, string file, EncodedSystem system, string folder)
    {
        var input = Path.GetExtension(file) == ".aut" ? file : Path.Combine(folder, "current.aut");
        var output = Path.Combine(folder, "quotient.aut");
        if (input != file)
        {
            if (EdgesOf(system, out _) is not { } edges)
            {
                return null;
            }

            var header = $"des (0,{edges.Count()},{system.StateCount})";
            var transitions = edges.Select(edge => $"({edge.Source},\"a{edge.Label}\",{edge.Target})");
            File.WriteAllLines(input, transitions.Prepend(header));
        }

        return () =>
        {
            var run = Timed.Run([ltsconvert, "-ebisim", "--no-reach", input, output])!;
            var header = File.ReadLines(output).First();
            var states = long.Parse(header.Split(',')[^1].Trim(' ', ')'), CultureInfo.InvariantCulture);
            return new(states, run.Seconds, run.Seconds, run.Megabytes);
        };
    }

    /// <summary>OpenFst drops states that are not reachable or do not accept, so a new start leads to every state, and all accept.</summary>
    public static Func<Result>? Fstminimize(string fstminimize, EncodedSystem system, string folder)
    {
        if (EdgesOf(system, out var isDeterministic) is not { } edges || !isDeterministic)
        {
            return null;
        }

        var text = Path.Combine(folder, "current.fst.txt");
        var input = Path.Combine(folder, "current.fst");
        var output = Path.Combine(folder, "quotient.fst");
        var start = system.StateCount;
        var states = Enumerable.Range(0, system.StateCount);
        var entries = states.Select(state => $"{start} {state} {state + 1}");
        var arcs = edges.Select(edge => $"{edge.Source} {edge.Target} {edge.Label + 1}");
        var accepting = states.Select(state => $"{state}");
        File.WriteAllLines(text, entries.Concat(arcs).Concat(accepting));
        string Beside(string name) => Path.Combine(Path.GetDirectoryName(fstminimize)!, name);
        return () =>
        {
            var compile = Timed.Run([Beside("fstcompile"), "--acceptor", text, input])!;
            var run = Timed.Run([fstminimize, input, output])!;
            var size = (long)Timed.Run([Beside("fstinfo"), output])!.Figure("# of states");
            return new(size - 1, run.Seconds, compile.Seconds + run.Seconds, Math.Max(compile.Megabytes, run.Megabytes));
        };
    }

    private static IEnumerable<(int Source, int Label, int Target)>? EdgesOf(EncodedSystem system, out bool isDeterministic)
    {
        var root = system.Schema.Root;
        var hasOutput = root is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, _] };
        var moves = hasOutput ? root.Children[1] : root;
        var target = moves.Kind == FunctorKind.Exponent ? moves.Element : moves;
        var deterministic = target.Kind == FunctorKind.State;
        isDeterministic = deterministic;
        var element = moves.Kind == FunctorKind.Set ? UsualShapes.Layout(moves.Element) : null;
        if (!deterministic && element is not ("x" or "cx"))
        {
            return null;
        }

        return Enumerable.Range(0, system.StateCount).SelectMany(EdgesFrom);

        // Actions get the even labels, and outputs the odd ones.
        IEnumerable<(int Source, int Label, int Target)> EdgesFrom(int state)
        {
            var words = system[state][(hasOutput ? 1 : 0)..].ToArray();
            var edges = deterministic
                ? words.Select((successor, letter) => (state, 2 * letter, successor))
                : words.Skip(1).Chunk(element!.Length).Select(step => (state, 2 * ActionOf(step), step[^1]));
            return hasOutput ? edges.Append((state, (2 * system[state][0]) + 1, state)) : edges;
        }

        static int ActionOf(int[] step) => step.Length == 2 ? step[0] : 0;
    }
}
