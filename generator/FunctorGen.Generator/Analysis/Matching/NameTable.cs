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

    /// <summary>Notes the member that each node is matched with. A node that several share is the element of an exponent.</summary>
    public void Paths(List<Functor> nodes, List<Member> members)
    {
        foreach (var holders in nodes.Zip(members, (node, member) => (node, member.Model)).ToLookup(pair => pair.node, pair => pair.Model))
        {
            var names = Of(holders.Key);
            if (holders.Count() == 1)
            {
                // What is inside an exponent is bound once for each letter.
                _names[names.Node] = names with { Path = [.. names.Path.Union(holders)] };
                continue;
            }

            var exponent = Of(names.Node - 1);
            _names[exponent.Node] = exponent with { LetterMembers = [.. holders.Select(member => member.Title)] };
        }
    }

    public EquatableArray<NodeNames> All() => [.. _names.Values];

    private NodeNames Of(Functor node) => Of(node.Index);

    private NodeNames Of(int node) => _names.TryGetValue(node, out var names) ? names : new(node, null, []);
}
