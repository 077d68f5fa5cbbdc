namespace FunctorGen.Benchmarks.Objects;

/// <summary>A node of a trie, as a user would write it.</summary>
[Functor("2 x P(N x X)")]
internal sealed partial class Node
{
    public bool IsWord { get; set; }

    public Dictionary<char, Node> Children { get; } = [];

    public static Node TrieOf(IEnumerable<string> words)
    {
        var root = new Node();
        foreach (var word in words)
        {
            var node = root;
            foreach (var letter in word)
            {
                if (!node.Children.TryGetValue(letter, out var child))
                {
                    node.Children[letter] = child = new();
                }

                node = child;
            }

            node.IsWord = true;
        }

        return root;
    }
}
