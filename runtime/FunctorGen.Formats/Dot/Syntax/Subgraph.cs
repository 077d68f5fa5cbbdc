namespace FunctorGen.Formats.Dot;

/// <summary>A graph or subgraph while it is read. One with a name keeps its nodes and its own defaults when it is opened again.</summary>
internal sealed class Subgraph(Subgraph? parent)
{
    private readonly Subgraph? _parent = parent;
    private readonly HashSet<int> _nodes = [];
    private Dictionary<string, Subgraph>? _named;
    private int _ownNodeDefaults;
    private int _ownEdgeDefaults;

    public bool IsRoot => _parent is null;

    public int NodeDefaults { get; private set; }

    public int EdgeDefaults { get; private set; }

    public Subgraph Inner(string? name)
    {
        if (name is null)
        {
            return new(this);
        }

        _named ??= [];
        return _named.TryGetValue(name, out var known) ? known : _named[name] = new(this);
    }

    /// <summary>Takes the defaults that hold around it now, below its own.</summary>
    public void Inherit(AttributeSets sets)
    {
        NodeDefaults = sets.Overlaid(_parent?.NodeDefaults ?? AttributeSets.None, _ownNodeDefaults);
        EdgeDefaults = sets.Overlaid(_parent?.EdgeDefaults ?? AttributeSets.None, _ownEdgeDefaults);
    }

    public void SetDefaults(int ofNodes, int ofEdges, AttributeSets sets)
    {
        _ownNodeDefaults = sets.Overlaid(_ownNodeDefaults, ofNodes);
        _ownEdgeDefaults = sets.Overlaid(_ownEdgeDefaults, ofEdges);
        Inherit(sets);
    }

    /// <summary>Puts a node into it and into the subgraphs around it. The root has all.</summary>
    public void Add(int node)
    {
        var scope = this;
        while (scope._parent is not null && scope._nodes.Add(node))
        {
            scope = scope._parent;
        }
    }

    /// <summary>Its nodes, in the order in which the file first names them.</summary>
    public int[] Nodes() => [.. _nodes.Order()];
}
