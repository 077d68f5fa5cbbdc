using System.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>A node: its name's number, its set of attributes, and where it is first named.</summary>
internal record struct DotNode(int Name, int Attributes, int Offset);

/// <summary>An edge between the nodes at two indices, with its set of attributes and the place of its label.</summary>
internal record struct DotEdge(int From, int To, int Attributes, int Offset);

/// <summary>A directed graph as Graphviz has it once the file is read: all defaults are applied, and subgraphs have done their work.</summary>
internal sealed class DotGraph(SequenceTable<byte> names, AttributeSets attributes)
{
    public SequenceTable<byte> Names { get; } = names;

    public AttributeSets Attributes { get; } = attributes;

    /// <summary>As it was written.</summary>
    public string Title { get; set; } = "g";

    /// <summary>The set of the attributes of the graph itself.</summary>
    public int Settings { get; set; }

    public ValueList<DotNode> Nodes { get; init; } = new();

    public ValueList<DotEdge> Edges { get; init; } = new();

    public string NameOf(int node) => Encoding.UTF8.GetString(Names[Nodes[node].Name]);

    /// <summary>The label of a node, which by default is its name.</summary>
    public string LabelOf(int node) => Attributes.LabelIn(Nodes[node].Attributes) switch
    {
        null => NameOf(node),
        { Text: var text } when text.Contains("\\N", StringComparison.Ordinal) => text.Replace("\\N", NameOf(node), StringComparison.Ordinal),
        { Text: var text } => text,
    };
}
