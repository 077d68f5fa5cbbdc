using System.Net;
using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>Writes a machine in the dialect that it was read in. Each statement has a line, since AALpy reads by line.</summary>
internal sealed class MachineWriter(MachineFile file)
{
    private static readonly string[] Keywords = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

    private readonly EncodedSystem _system = file.System;
    private readonly string[] _names = Array.ConvertAll(file.Nodes, node => IdentifierOf(node.Name));
    private readonly WeightTexts _weights = new(file.System.Schema.Numbers, file.HasFractions, isLossless: true);

    public void Write(TextOutput output)
    {
        output.Write($"digraph {file.Title} {{\n");
        foreach (var (state, node) in file.Nodes.Index())
        {
            var attributes = node.Attributes.Remove("label").Select(pair => $", {IdentifierOf(pair.Key)}={pair.Value}");
            var label = node.Attributes.TryGetValue("label", out var given) ? given.ToString() : Token.Quote(node.Name);
            output.Write($"{_names[state]} [label={label}{string.Concat(attributes)}];\n");
        }

        for (var state = 0; state < _system.StateCount; state++)
        {
            foreach (var (target, label) in EdgesOf(state))
            {
                output.Write($"{_names[state]} -> {_names[target]} [label={label}];\n");
            }
        }

        foreach (var (index, state) in file.Initial.Index())
        {
            output.Write("__start"u8).Write(index).Write(" [label=\"\", shape=none];\n"u8);
            output.Write("__start"u8).Write(index).Write($" -> {_names[state]} [label=\"\"];\n");
        }

        output.Write("}\n"u8);
    }

    private static string IdentifierOf(string name)
    {
        var isPlain = Identifiers.IsIdentifier(name) && !Keywords.Contains(name, StringComparer.OrdinalIgnoreCase);
        return isPlain || (name.Length > 0 && name.All(char.IsAsciiDigit)) ? name : Literal(name);
    }

    /// <summary>Only an HTML text can have a backslash where quotes would take it for an escape.</summary>
    private static string Literal(string text) => text.EndsWith('\\') || text.Contains("\\\"") ? $"<{WebUtility.HtmlEncode(text)}>" : Token.Quote(text);

    private string TextAt(Piece piece) => _system.Schema.Show(piece.Node, _system.Words[piece.At]);

    private List<Piece> PartsOf(Piece piece) => [.. _system.PartsOf(piece.Node, piece.At)];

    private IEnumerable<(int Target, string Label)> EdgesOf(int state)
    {
        var whole = new Piece(_system.Schema.Root, _system.StartOf(state), 1);
        var moves = file.Machine is MachineKind.Mealy or MachineKind.StochasticMealy ? whole : PartsOf(whole)[1];
        if (file.Machine == MachineKind.Dtmc)
        {
            return PartsOf(moves).Select(step => (_system.Words[step.At], Literal(ProbabilityOf(step))));
        }

        return PartsOf(moves).Select(PartsOf).SelectMany(choice => EdgesOf(TextAt(choice[0]), choice[1]));
    }

    private IEnumerable<(int Target, string Label)> EdgesOf(string input, Piece next)
    {
        switch (file.Machine)
        {
            case MachineKind.Mealy:
                var (asked, answer) = MachineLabels.Split(input);
                return [(_system.Words[next.At], MachineLabels.Label(asked, answer, file.Pairing).ToString())];
            case MachineKind.Mdp:
                return PartsOf(next).Select(step => (_system.Words[step.At], Literal($"{input}:{ProbabilityOf(step)}")));
            case MachineKind.StochasticMealy:
                var slash = file.Pairing == Pairing.SpacedSlash || input.Contains('/') ? " / " : "/";
                string LabelOf(Piece step) => $"{input}{slash}{TextAt(PartsOf(step)[0])}:{ProbabilityOf(step)}";
                return PartsOf(next).Select(step => (_system.Words[step.At + 1], Literal(LabelOf(step))));
            default:
                return [(_system.Words[next.At], Literal(input))];
        }
    }

    /// <summary>A point tells a chain's certain step from the letter 1.</summary>
    private string ProbabilityOf(Piece step) => step.Label >= 0 ? FormattableString.Invariant($"{step.Label}.0") : Encoding.ASCII.GetString(_weights[step.Label]);
}
