using System.Runtime.CompilerServices;

namespace FunctorGen.Benchmarks.Objects;

/// <summary>
/// Minimizes a trie by hand: children first, with one shared node for each flag and set of children.
/// Like a quotient it makes new nodes and leaves the trie as it is. Only a node that is kept is allocated.
/// </summary>
internal sealed class HashConsing : IEqualityComparer<Node>
{
    private readonly HashSet<Node> _shared;

    // For each depth, the node that is being put together. A word's length bounds the depth.
    private readonly List<Node> _drafts = [];

    private HashConsing() => _shared = new(this);

    /// <summary>The nodes of the minimal automaton.</summary>
    public static IReadOnlyCollection<Node> Minimize(Node root)
    {
        var consing = new HashConsing();
        consing.Share(root, 0);
        return consing._shared;
    }

    public bool Equals(Node? x, Node? y)
    {
        if (x!.IsWord != y!.IsWord || x.Children.Count != y.Children.Count)
        {
            return false;
        }

        foreach (var (letter, child) in x.Children)
        {
            if (!y.Children.TryGetValue(letter, out var other) || other != child)
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(Node obj)
    {
        var hash = obj.IsWord ? 1 : 0;
        foreach (var (letter, child) in obj.Children)
        {
            hash += HashCode.Combine(letter, RuntimeHelpers.GetHashCode(child));
        }

        return hash;
    }

    private Node Share(Node node, int depth)
    {
        if (depth == _drafts.Count)
        {
            _drafts.Add(new());
        }

        var draft = _drafts[depth];
        draft.IsWord = node.IsWord;
        draft.Children.Clear();
        foreach (var (letter, child) in node.Children)
        {
            draft.Children.Add(letter, Share(child, depth + 1));
        }

        if (_shared.TryGetValue(draft, out var known))
        {
            return known;
        }

        _shared.Add(draft);
        _drafts[depth] = new();
        return draft;
    }
}
