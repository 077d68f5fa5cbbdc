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
        var (input, output) = (Path.GetExtension(file) == ".aut" ? file : Path.Combine(folder, "current.aut"), Path.Combine(folder, "quotient.aut"));
        if (input != file)
        {
            if (EdgesOf(system, out _) is not { } edges)
            {
                return null;
            }

            File.WriteAllLines(input, edges.Select(edge => $"({edge.Source},\"a{edge.Label}\",{edge.Target})").Prepend($"des (0,{edges.Count()},{system.StateCount})"));
        }

        return () =>
        {
            var run = Timed.Run([ltsconvert, "-ebisim", "--no-reach", input, output])!;
            return new(long.Parse(File.ReadLines(output).First().Split(',')[^1].Trim(' ', ')'), CultureInfo.InvariantCulture), run.Seconds, run.Seconds, run.Megabytes);
        };
    }

    /// <summary>OpenFst drops states that are not reachable or do not accept, so a new start leads to every state, and all accept.</summary>
    public static Func<Result>? Fstminimize(string fstminimize, EncodedSystem system, string folder)
    {
        if (EdgesOf(system, out var isDeterministic) is not { } edges || !isDeterministic)
        {
            return null;
        }

        var (text, input, output) = (Path.Combine(folder, "current.fst.txt"), Path.Combine(folder, "current.fst"), Path.Combine(folder, "quotient.fst"));
        var (start, states) = (system.StateCount, Enumerable.Range(0, system.StateCount));
        File.WriteAllLines(text, states.Select(state => $"{start} {state} {state + 1}")
            .Concat(edges.Select(edge => $"{edge.Source} {edge.Target} {edge.Label + 1}")).Concat(states.Select(state => $"{state}")));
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
        var deterministic = isDeterministic = moves.Kind == FunctorKind.State || moves is { Kind: FunctorKind.Exponent, Element.Kind: FunctorKind.State };
        var element = moves.Kind == FunctorKind.Set ? UsualShapes.Layout(moves.Element) : null;
        return !deterministic && element is not ("x" or "cx") ? null : Enumerable.Range(0, system.StateCount).SelectMany(state =>
        {
            var words = system[state][(hasOutput ? 1 : 0)..].ToArray();
            var edges = deterministic ? words.Select((target, letter) => (state, 2 * letter, target))
                : words.Skip(1).Chunk(element!.Length).Select(step => (state, step.Length == 2 ? 2 * step[0] : 0, step[^1]));
            return hasOutput ? edges.Append((state, (2 * system[state][0]) + 1, state)) : edges;
        });
    }
}
