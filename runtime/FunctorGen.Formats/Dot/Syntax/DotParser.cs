using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>Reads a directed graph by Graphviz's grammar.</summary>
internal sealed class DotParser(byte[] file, ReadContext context, Action<int, string> warn)
{
    private const int DeepestSubgraph = 100;
    private const int MostImpliedEdges = 1_000_000;
    private const int StatementsPerReport = 1 << 12;

    private readonly DotLexer _token = new(file);
    private readonly DotGraph _graph = new(new(), new());
    private readonly ValueList<byte> _text = new();

    // The nodes at the ends of the edges of the statements that are being read, and where each end stops.
    private readonly ValueList<int> _ends = new();
    private readonly ValueList<int> _stops = new();

    // For each end, the subgraph that it is. Its nodes count as they are when the statement is over, since that may open it again.
    private readonly List<Subgraph?> _subgraphs = [];

    // An edge of a strict graph, or one with a key, is the same edge when it is named again.
    private readonly Dictionary<(int From, int To, string? Key), int> _namedEdges = [];
    private bool _isStrict;
    private int _statements;
    private long _impliedEdges;
    private int _labelOffset;
    private int _lastSource = -1;

    private AttributeSets Sets => _graph.Attributes;

    private bool IsAtSubgraph => _token.Is('{') || _token.IsKeyword("subgraph"u8);

    public DotGraph Read()
    {
        _graph.Edges.Reserve(file.AsSpan().Count("->"u8));
        _isStrict = SkipKeyword("strict"u8);
        if (!SkipKeyword("digraph"u8))
        {
            throw _token.IsKeyword("graph"u8)
                ? new ParseException(_token.Offset, "a machine is a digraph, and this graph has no directions")
                : Expected("digraph");
        }

        if (_token.IsIdentifier)
        {
            _graph.Title = new Token(_token.Kind, Encoding.UTF8.GetString(ReadValue("a name"))).ToString();
        }

        ReadBody(new(null), depth: 0);
        return _token.Kind == TokenKind.End ? _graph : throw Expected("the end of the file, since it holds one machine");
    }

    private bool Skip(char sign)
    {
        var isThere = _token.Is(sign);
        if (isThere)
        {
            _token.Next();
        }

        return isThere;
    }

    private bool SkipKeyword(ReadOnlySpan<byte> word)
    {
        var isThere = _token.IsKeyword(word);
        if (isThere)
        {
            _token.Next();
        }

        return isThere;
    }

    private void Expect(char sign)
    {
        if (!Skip(sign))
        {
            throw Expected($"'{sign}'");
        }
    }

    private ParseException Expected(string what) =>
        new(_token.Offset, $"expected {what}, but {(_token.Kind == TokenKind.End ? "the file ends" : $"found {TextPosition.Quote(_token.Text)}")}");

    /// <summary>The next identifier, which lasts until the next is read.</summary>
    private ReadOnlySpan<byte> ReadName(string what)
    {
        _text.Count = 0;
        _text.Add(_token.IsIdentifier ? _token.Text : throw Expected(what));
        _token.Next();
        return _text.Span;
    }

    /// <summary>Graphviz refuses a value such as <c>1e-5</c> without quotes. Other tools write it, and it can mean only one thing.</summary>
    private ReadOnlySpan<byte> ReadValue(string what)
    {
        var isWord = _token.Kind == TokenKind.Word;
        for (ReadName(what); isWord && _token is { Kind: TokenKind.Word, IsAdjacent: true }; _token.Next())
        {
            _text.Add(_token.Text);
        }

        return _text.Span;
    }

    private void ReadBody(Subgraph scope, int depth)
    {
        if (depth > DeepestSubgraph)
        {
            throw new ParseException(_token.Offset, $"subgraphs are nested beyond the limit of {DeepestSubgraph}");
        }

        Expect('{');
        scope.Inherit(Sets);
        while (!Skip('}'))
        {
            if (++_statements % StatementsPerReport == 1)
            {
                context.Report((double)_token.Offset / file.Length);
            }

            if (!Skip(';') && !TryReadDefaults(scope))
            {
                ReadNodesOrEdges(scope, depth);
            }
        }
    }

    private bool TryReadDefaults(Subgraph scope)
    {
        var (isOfNodes, isOfEdges) = (_token.IsKeyword("node"u8), _token.IsKeyword("edge"u8));
        if (!isOfNodes && !isOfEdges && !_token.IsKeyword("graph"u8))
        {
            return false;
        }

        _token.Next();
        var given = _token.Is('[') ? ReadAttributes() : throw Expected("'['");
        scope.SetDefaults(isOfNodes ? given : AttributeSets.None, isOfEdges ? given : AttributeSets.None, Sets);
        if (!isOfNodes && !isOfEdges && scope.IsRoot)
        {
            _graph.Settings = Sets.Overlaid(_graph.Settings, given);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNodesOrEdges(Subgraph scope, int depth)
    {
        var (offset, firstNode, firstStop) = (_token.Offset, _ends.Count, _stops.Count);
        var startsWithNodes = !IsAtSubgraph;
        if (startsWithNodes)
        {
            ReadName("a node, or '}'");
            if (Skip('='))
            {
                ReadSetting(scope);
                return;
            }
        }

        ReadEnd(scope, depth, startsWithNodes ? offset : null);
        while (Skip('>'))
        {
            int? nameOffset = IsAtSubgraph ? null : _token.Offset;
            if (nameOffset is not null)
            {
                ReadName("a node");
            }

            ReadEnd(scope, depth, nameOffset);
        }

        _labelOffset = offset;
        var given = ReadAttributes();
        if (_stops.Count > firstStop + 1)
        {
            AddEdges(firstStop, scope.EdgeDefaults, given);
        }
        else if (startsWithNodes)
        {
            foreach (var node in _ends.From(firstNode))
            {
                _graph.Nodes[node].Attributes = Sets.Overlaid(_graph.Nodes[node].Attributes, given);
            }
        }

        (_ends.Count, _stops.Count) = (firstNode, firstStop);
        _subgraphs.RemoveRange(firstStop, _subgraphs.Count - firstStop);
    }

    private void ReadSetting(Subgraph scope)
    {
        Sets.Begin(scope.IsRoot ? _graph.Settings : AttributeSets.None);
        ReadAttributeValue();
        _graph.Settings = scope.IsRoot ? Sets.End() : _graph.Settings;
    }

    /// <summary>Reads a subgraph, or else the rest of a list of nodes whose first name has been read at an offset.</summary>
    private void ReadEnd(Subgraph scope, int depth, int? nameOffset)
    {
        Subgraph? inner = null;
        if (nameOffset is not { } offset)
        {
            var name = SkipKeyword("subgraph"u8) && _token.IsIdentifier ? Encoding.UTF8.GetString(ReadName("a name")) : null;
            inner = scope.Inner(name);
            ReadBody(inner, depth + 1);
        }
        else
        {
            for (AddNode(scope, offset); Skip(','); AddNode(scope, offset))
            {
                offset = _token.Offset;
                ReadName("a node");
            }
        }

        _stops.Add(_ends.Count);
        _subgraphs.Add(inner);
    }

    private ReadOnlySpan<int> NodesAt(int end) =>
        _subgraphs[end] is { } subgraph ? subgraph.Nodes() : _ends.Span[(end == 0 ? 0 : _stops[end - 1]).._stops[end]];

    private void AddNode(Subgraph scope, int offset)
    {
        // The edges of a node mostly follow each other, which spares half of the searches.
        var isFirst = _stops.Count == 0;
        var node = isFirst && _lastSource >= 0 && _graph.Names[_lastSource].SequenceEqual(_text.Span) ? _lastSource : _graph.Names.Intern(_text.Span);
        _lastSource = isFirst ? node : _lastSource;
        if (node == _graph.Nodes.Count)
        {
            _graph.Nodes.Add(new DotNode(node, scope.NodeDefaults, offset));
        }

        if (_token is { Kind: TokenKind.Word, IsAdjacent: true } && file[offset] is not ((byte)'"' or (byte)'<'))
        {
            warn(offset, "as in Graphviz, this name ends with its number and another follows; double quotes make the two one");
        }

        scope.Add(node);
        _ends.Add(node);
        while (Skip(':'))
        {
            ReadName("a port");
        }
    }

    private void AddEdges(int firstEnd, int defaults, int given)
    {
        var attributes = Sets.Overlaid(defaults, given);
        var key = _isStrict ? null : Sets.Find(given, "key"u8)?.Text;
        for (var end = firstEnd + 1; end < _stops.Count; end++)
        {
            var sources = NodesAt(end - 1);
            var targets = NodesAt(end);
            _impliedEdges += (long)sources.Length * targets.Length;
            if (_impliedEdges > (long)MostImpliedEdges + file.Length)
            {
                throw new ParseException(_labelOffset, $"subgraphs give more edges than the file has bytes, by over the limit of {MostImpliedEdges}");
            }

            foreach (var source in sources)
            {
                foreach (var target in targets)
                {
                    AddEdge(new(source, target, attributes, _labelOffset), key, given);
                }
            }
        }
    }

    private void AddEdge(DotEdge edge, string? key, int given)
    {
        if ((!_isStrict && key is null) || _namedEdges.TryAdd((edge.From, edge.To, key), _graph.Edges.Count))
        {
            _graph.Edges.Add(edge);
            return;
        }

        ref var earlier = ref _graph.Edges[_namedEdges[(edge.From, edge.To, key)]];
        if (Sets.LabelIn(earlier.Attributes)?.Text != Sets.LabelIn(edge.Attributes)?.Text)
        {
            var (cause, mend) = _isStrict ? ("a strict graph has one edge", "without 'strict'") : ("a key names one edge", "with another key");
            warn(edge.Offset, $"as in Graphviz, {cause} between two nodes, so this is no further transition; {mend} it would be");
        }

        earlier.Attributes = Sets.Overlaid(earlier.Attributes, given);
    }

    /// <summary>The set of the attributes in any number of brackets.</summary>
    private int ReadAttributes()
    {
        Sets.Begin(AttributeSets.None);
        while (Skip('['))
        {
            while (!Skip(']'))
            {
                ReadName("an attribute, or ']'");
                Expect('=');
                ReadAttributeValue();
                _ = Skip(';') || Skip(',');
            }
        }

        return Sets.End();
    }

    /// <summary>Sets the attribute whose name has just been read.</summary>
    private void ReadAttributeValue()
    {
        _labelOffset = _text.Span.SequenceEqual("label"u8) ? _token.Offset : _labelOffset;
        var (name, kind, offset) = (Sets.TextId(_text.Span), _token.Kind, _token.Offset);
        Sets.Set(name, kind, Sets.TextId(ReadValue("a value")));
        if (Sets.DraftSize > AttributeSets.MostInOne)
        {
            throw new ParseException(offset, $"there are more attributes than the limit of {AttributeSets.MostInOne}");
        }
    }
}
