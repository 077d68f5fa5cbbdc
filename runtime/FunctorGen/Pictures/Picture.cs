using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Pictures;

/// <summary>
/// A system as boxes and arrows. A state's constants are lines of its box. A part with at most one successor is one arrow,
/// labelled with its letter, constants and weight, and an element with several goes through a dot.
/// </summary>
internal sealed class Picture
{
    private const int LongestLine = 120;
    private const int MostLines = 20;

    private static readonly string[] Colours = ["#cfe3f7", "#fde2c0", "#d3efd0", "#f6d3dc", "#e2d9f3", "#fbf2bb", "#cdeeee", "#e6ddd0"];

    private readonly EncodedSystem _system;
    private readonly Schema _schema;

    /// <param name="system">The states.</param>
    /// <param name="nameOf">Their names.</param>
    /// <param name="partition">Their blocks, or null if each is its own.</param>
    public Picture(EncodedSystem system, Func<int, string> nameOf, Partition? partition)
    {
        (_system, _schema) = (system, system.Schema);
        Nodes = [.. Enumerable.Range(0, system.StateCount).Select(state => new List<string> { nameOf(state) })];
        Blocks = [.. Enumerable.Range(0, system.StateCount).GroupBy(state => partition?.BlockOf[state] ?? state)];
        for (var state = 0; state < system.StateCount; state++)
        {
            Add(new(_schema.Root, system.StartOf(state), 0), state, []);
        }

        Nodes = Nodes.ConvertAll(Shortened);
        Arrows = Arrows.ConvertAll(arrow => arrow with { Label = Shortened(arrow.Label) });
    }

    /// <summary>The lines of each node: first the states, and then the dots.</summary>
    public List<List<string>> Nodes { get; }

    public List<IGrouping<int, int>> Blocks { get; }

    public List<(int From, int To, string Label)> Arrows { get; } = [];

    public IEnumerable<int> Dots => Enumerable.Range(_system.StateCount, Nodes.Count - _system.StateCount);

    public static string ColourOf(int block) => Colours[block % Colours.Length];

    /// <summary>Graphviz refuses a text of more than 16 kB, and a box wider than 65,535 points.</summary>
    private static string Shortened(string line) => VisibleText.Shortened(VisibleText.Of(line), LongestLine);

    private static List<string> Shortened(List<string> lines)
    {
        var shown = lines.Take(MostLines).Select(Shortened).ToList();
        return lines.Count <= MostLines ? shown : [.. shown, $"… ({lines.Count - MostLines} more)"];
    }

    private static string Label(IEnumerable<string?> words) => string.Join(' ', words.Where(word => !string.IsNullOrEmpty(word)));

    private void Add(Piece piece, int owner, string?[] path)
    {
        var node = piece.Node;
        if (node.Kind == FunctorKind.State)
        {
            Arrows.Add((owner, _system.Words[piece.At], Label(path)));
            return;
        }

        if (node.IsConstant || (node.MostStates == 0 && node.Kind != FunctorKind.Product))
        {
            Nodes[owner].Add(Label([.. path, path.Any(word => word is not null) ? "=" : null, Constants(piece, [])]));
            return;
        }

        foreach (var (index, part) in _system.PartsOf(node, piece.At).Index())
        {
            var weight = node.HasLabels ? _schema.Show(node, part.Label) : null;
            switch (node.Kind)
            {
                case FunctorKind.Product:
                    var isOnlyWay = part.Node.MostStates > 0 && node.Children.Count(factor => factor.MostStates > 0) == 1;
                    Add(part, owner, [.. path, isOnlyWay ? null : _schema.MemberNames[part.Node.Index] ?? (part.Node.MostStates > 0 ? $"#{index + 1}" : null)]);
                    break;
                case FunctorKind.Sum:
                    Add(part, owner, [.. path, node.IsSumOfSorts ? null : CaseName(node, piece.At)]);
                    break;
                default:
                    var position = node.IsCollection ? null : $"{index}";
                    var step = node.Kind == FunctorKind.Exponent ? _schema.Show(node, index) : position;
                    AddElement(part, owner, [.. path, step], weight);
                    break;
            }
        }
    }

    private void AddElement(Piece element, int owner, string?[] path, string? weight)
    {
        if (element.Node.MostStates > 1)
        {
            Arrows.Add((owner, Nodes.Count, Label([.. path, weight])));
            Nodes.Add([]);
            Add(element, Nodes.Count - 1, []);
            return;
        }

        List<int> successors = [];
        var label = Label([string.Join(" / ", new[] { Label(path), Constants(element, successors) }.Where(text => text.Length > 0)), weight]);
        if (successors is [var successor])
        {
            Arrows.Add((owner, successor, label));
        }
        else
        {
            Nodes[owner].Add(label);
        }
    }

    /// <summary>The text of a value without its successors, which are listed instead.</summary>
    private string Constants(Piece piece, List<int> successors)
    {
        var node = piece.Node;
        if (node.Children.Length == 0)
        {
            successors.AddRange(node.IsConstant ? [] : [_system.Words[piece.At]]);
            return node.IsConstant && !node.IsUnit ? _schema.Show(node, _system.Words[piece.At]) : "";
        }

        var parts = string.Join(", ", _system.PartsOf(node, piece.At)
            .Select(part => Constants(part, successors) + (node.HasLabels ? $": {_schema.Show(node, part.Label)}" : "")).Where(text => text.Length > 0));
        return node.Kind switch
        {
            FunctorKind.Sum => Label([CaseName(node, piece.At), parts]),
            FunctorKind.Product or FunctorKind.Exponent => parts,
            _ => node.Kind == FunctorKind.List ? $"[{parts}]" : $"{{{parts}}}",
        };
    }

    /// <summary>An optional value needs no name for the case that it is there.</summary>
    private string? CaseName(Functor sum, int at) => sum.Children[_system.Words[at]] is var summand && _schema.MemberNames[summand.Index] is { } name ? name
        : sum.Children.Length == 2 && sum.Children.Count(child => child.IsUnit) == 1 ? summand.IsUnit ? "none" : null
        : $"case {_system.Words[at] + 1}";
}
