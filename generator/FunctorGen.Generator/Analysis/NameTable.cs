using FunctorGen.Generator.Model;
using FunctorGen.Language;

namespace FunctorGen.Generator.Analysis;

/// <summary>Collects what the user calls each node of the functor. The outermost name of a node wins.</summary>
internal sealed class NameTable
{
    private readonly SortedDictionary<int, NodeNames> _names = [];

    public void Member(Functor node, string name) => _names[node.Index] = Of(node) with { Member = Of(node).Member ?? name };

    public void Values(Functor node, IEnumerable<string> values)
    {
        var names = Of(node);
        if (names.Values.Count == 0)
        {
            _names[node.Index] = names with { Values = [.. values] };
        }
    }

    public EquatableArray<NodeNames> All() => [.. _names.Values];

    private NodeNames Of(Functor node) => _names.TryGetValue(node.Index, out var names) ? names : new(node.Index, null, []);
}
