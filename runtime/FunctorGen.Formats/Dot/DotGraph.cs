using System.Collections.Immutable;
using FunctorGen.Formats.Text;
using Attributes = System.Collections.Immutable.ImmutableSortedDictionary<string, FunctorGen.Formats.Dot.Token>;

namespace FunctorGen.Formats.Dot;

/// <summary>A node, where it is first named, and its attributes with the defaults that held there.</summary>
internal sealed class DotNode(string name, int offset, Attributes attributes)
{
    public string Name { get; } = name;

    public int Offset { get; } = offset;

    public Attributes Attributes { get; set; } = attributes;

    /// <summary>Its label, which by default is its name.</summary>
    public string Label => Attributes.TryGetValue("label", out var label) ? label.Text.Replace("\\N", Name) : Name;
}

/// <summary>An edge between the nodes at two indices.</summary>
internal readonly record struct DotEdge(int From, int To, Token? Label, int Offset);

/// <summary>A directed graph, read by the grammar of the DOT language.</summary>
internal sealed class DotGraph
{
    private const int DeepestSubgraph = 100;
    private const int MostImpliedEdges = 1_000_000;

    private static readonly Attributes None = ImmutableSortedDictionary.Create<string, Token>(StringComparer.Ordinal);

    private readonly DotLexer _lexer;
    private readonly Dictionary<string, int> _indices = [];
    private readonly ReadContext _context;
    private readonly int _length;
    private Token _next;

    public DotGraph(byte[] text, ReadContext context)
    {
        (_lexer, _context, _length) = (new(text), context, text.Length);
        _next = _lexer.Next();
        if (_next.IsKeyword("strict"))
        {
            Take();
        }

        if (!_next.IsKeyword("digraph"))
        {
            throw _next.IsKeyword("graph") ? new ParseException(_next.Offset, "a machine is a digraph, and this graph has no directions") : Expected("digraph");
        }

        Take();
        Title = _next.IsIdentifier ? Take().ToString() : "g";
        Statements(None, None, depth: 0);
        if (_next.Kind != TokenKind.End)
        {
            throw Expected("the end of the file, since it holds one machine");
        }
    }

    /// <summary>As it was written.</summary>
    public string Title { get; }

    public List<DotNode> Nodes { get; } = [];

    public List<DotEdge> Edges { get; } = [];

    /// <summary>What statements such as <c>rankdir=LR</c> set.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    private bool IsAtSubgraph => _next.Is("{") || _next.IsKeyword("subgraph");

    private Token Take()
    {
        var token = _next;
        _next = _lexer.Next();
        return token;
    }

    private bool Skip(string sign) => _next.Is(sign) && Take().Is(sign);

    private void Expect(string sign)
    {
        if (!Skip(sign))
        {
            throw Expected($"'{sign}'");
        }
    }

    private void SkipName()
    {
        if (_next.IsIdentifier)
        {
            Take();
        }
    }

    private void SkipSeparator()
    {
        if (_next.Is(";") || _next.Is(","))
        {
            Take();
        }
    }

    private Token Identifier(string what) => _next.IsIdentifier ? Take() : throw Expected(what);

    private ParseException Expected(string what) =>
        new(_next.Offset, $"expected {what}, but {(_next.Kind == TokenKind.End ? "the file ends" : $"found {TextPosition.Quote(_next.Text)}")}");

    /// <summary>Reads a list in braces, and returns the nodes that it names.</summary>
    private List<int> Statements(Attributes nodeDefaults, Attributes edgeDefaults, int depth)
    {
        if (depth > DeepestSubgraph)
        {
            throw new ParseException(_next.Offset, $"subgraphs are nested beyond the limit of {DeepestSubgraph}");
        }

        List<int> named = [];
        Expect("{");
        while (!Skip("}"))
        {
            _context.Report((double)_next.Offset / _length);
            if (_next.IsKeyword("node") || _next.IsKeyword("edge") || _next.IsKeyword("graph"))
            {
                var keyword = Take();
                var given = _next.Is("[") ? AttributeLists(None) : throw Expected("'['");
                nodeDefaults = keyword.IsKeyword("node") ? nodeDefaults.SetItems(given) : nodeDefaults;
                edgeDefaults = keyword.IsKeyword("edge") ? edgeDefaults.SetItems(given) : edgeDefaults;
            }
            else if (!_next.Is(";"))
            {
                NodesOrEdges(nodeDefaults, edgeDefaults, depth, named);
            }

            SkipSeparator();
        }

        return [.. named.Distinct()];
    }

    private void NodesOrEdges(Attributes nodeDefaults, Attributes edgeDefaults, int depth, List<int> named)
    {
        var offset = _next.Offset;
        var isNode = !IsAtSubgraph;
        Token? first = isNode ? Identifier("a node, or '}'") : null;
        if (first is { } setting && Skip("="))
        {
            Settings[setting.Text] = Identifier("a value").Text;
            return;
        }

        List<List<int>> ends = [End(first, nodeDefaults, edgeDefaults, depth)];
        while (Skip("->"))
        {
            ends.Add(End(IsAtSubgraph ? null : Identifier("a node"), nodeDefaults, edgeDefaults, depth));
        }

        named.AddRange(depth == 0 ? [] : ends.SelectMany(end => end));
        if (ends.Count > 1)
        {
            AddEdges(ends, AttributeLists(edgeDefaults), offset);
        }
        else if (isNode)
        {
            Nodes[ends[0][0]].Attributes = AttributeLists(Nodes[ends[0][0]].Attributes);
        }
    }

    private void AddEdges(List<List<int>> ends, Attributes attributes, int offset)
    {
        Token? label = attributes.TryGetValue("label", out var given) ? given : null;
        foreach (var (sources, targets) in ends.Zip(ends.Skip(1)))
        {
            if (Edges.Count + ((long)sources.Count * targets.Count) > (long)MostImpliedEdges + _length)
            {
                throw new ParseException(offset, $"subgraphs give more edges than the file has bytes, by over the limit of {MostImpliedEdges}");
            }

            Edges.AddRange(sources.SelectMany(source => targets.Select(target => new DotEdge(source, target, label, label?.Offset ?? offset))));
        }
    }

    /// <summary>The rest of a node whose name has been read, or else a subgraph.</summary>
    private List<int> End(Token? name, Attributes nodeDefaults, Attributes edgeDefaults, int depth)
    {
        if (name is not { } node)
        {
            if (_next.IsKeyword("subgraph"))
            {
                Take();
                SkipName();
            }

            return Statements(nodeDefaults, edgeDefaults, depth + 1);
        }

        while (Skip(":"))
        {
            Identifier("a port");
        }

        if (_indices.TryAdd(node.Text, Nodes.Count))
        {
            Nodes.Add(new(node.Text, node.Offset, nodeDefaults));
        }

        return [_indices[node.Text]];
    }

    private Attributes AttributeLists(Attributes attributes)
    {
        while (Skip("["))
        {
            while (!Skip("]"))
            {
                var name = Identifier("an attribute, or ']'");
                Expect("=");
                attributes = attributes.SetItem(name.Text, Identifier("a value"));
                SkipSeparator();
            }
        }

        return attributes;
    }
}
