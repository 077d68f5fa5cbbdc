using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Systems;

/// <summary>A functor, with what the words of one encoded system stand for.</summary>
internal sealed class Schema
{
    public Schema(Functor root, IUserExtension[]? extensions = null)
    {
        Root = root;
        Nodes = [.. root.Nodes()];
        Tables = new ValueTable?[Nodes.Length];
        Extensions = Array.ConvertAll(Nodes, node => Array.Find(extensions ?? [], extension => extension.Syntax == node.Extension));
        MemberNames = new string?[Nodes.Length];
        ValueNames = Array.ConvertAll(Nodes, node => node.Names);
        Numbers = new();
    }

    /// <summary>The schema of a new system with the functor of another, which spares listing the nodes again.</summary>
    public Schema(Schema other, NumberTable numbers)
    {
        (Root, Nodes, Extensions, Numbers) = (other.Root, other.Nodes, other.Extensions, numbers);
        Tables = new ValueTable?[Nodes.Length];
        MemberNames = new string?[Nodes.Length];
        ValueNames = Array.ConvertAll(Nodes, node => node.Names);
    }

    public Functor Root { get; }

    /// <summary>The nodes by <see cref="Functor.Index"/>.</summary>
    public Functor[] Nodes { get; }

    public NumberTable Numbers { get; init; }

    /// <summary>For each node, the table of its negative ids if they are not in <see cref="Numbers"/>.</summary>
    public ValueTable?[] Tables { get; }

    /// <summary>For each node, the user's monoid or functor that stands there.</summary>
    public IUserExtension?[] Extensions { get; }

    /// <summary>For each node, the member of the user's type that holds it, or the type that stands for that case of a sum.</summary>
    public string?[] MemberNames { get; }

    /// <summary>For each finite set and exponent, what the user calls its values.</summary>
    public string[]?[] ValueNames { get; }

    /// <summary>Gives a larger functor, which has this one at a node, the same meaning there.</summary>
    public void CopyTo(Schema larger, int node)
    {
        Tables.CopyTo(larger.Tables, node);
        Extensions.CopyTo(larger.Extensions, node);
        MemberNames.CopyTo(larger.MemberNames, node);
        ValueNames.CopyTo(larger.ValueNames, node);
        Syntax?.CopyTo(larger.Syntax ??= new NodeSyntax?[larger.Nodes.Length], node);
    }

    /// <summary>For each node, what its C# needs beyond the names above. Null for a system that has no C# type.</summary>
    public NodeSyntax?[]? Syntax { get; set; }

    public int LabelId<T>(int node, T label) => ((ValueTable<T>)(Tables[node] ??= new ValueTable<T>())).IdOf(label);

    /// <summary>The text of a constant, a letter or a weight.</summary>
    public string Show(Functor node, int id) =>
        node.Kind is FunctorKind.Finite or FunctorKind.Exponent ? ValueNames[node.Index]?[id] ?? node.NameOf(id)
        : id < 0 && Tables[node.Index] is { } table ? table.Show(id)
        : NumberText.Of(Numbers, id, node.Numbers);
}
