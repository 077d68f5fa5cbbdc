using CsCheck;
using FunctorGen.Hosting;
using FunctorGen.Models;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Library;

/// <summary>What a call costs its host, and that the short cuts for very small and very large systems change no result.</summary>
public partial class CallCostTests
{
    [Fact]
    public void A_warm_call_on_four_states_of_an_automaton_allocates_little() =>
        AllocatesLittle<Dfa>(2, [new(false, [1, 2]), new(true, [0, 3]), new(true, [3, 0]), new(false, [2, 1])]);

    [Fact]
    public void A_warm_call_on_four_states_with_keys_allocates_little() => AllocatesLittle<Process>(
        3, [new("p", [("a", "q"), ("a", "r")]), new("q", [("b", "s")]), new("r", [("b", "s")]), new("s", [])]);

    [Fact]
    public void A_warm_call_on_four_states_with_weights_allocates_little() => AllocatesLittle<Chain>(
        3, [new(false, [(1, 0.5), (2, 0.5)]), new(false, [(3, 0.25), (0, 0.75)]), new(false, [(3, 0.25), (0, 0.75)]), new(true, [(3, 1)])]);

    [Fact]
    public void A_warm_call_on_four_objects_allocates_little()
    {
        var inner = new Node { Children = { ['t'] = new() { IsWord = true } } };
        AllocatesLittle<Node>(3, [new() { Children = { ['a'] = inner, ['b'] = new() { IsWord = true } } }]);
    }

    [Fact]
    public void The_library_forces_no_collection() => Assert.False(Garbage.Release(int.MaxValue));

    [Fact]
    public void Comparing_in_pairs_agrees_with_the_oracle()
    {
        var covered = 0;
        RandomSystem.All.Where(random => random.States.Length <= 8).ForAll(1500, random =>
        {
            var system = Copar.Read(random.ToString()).System;
            if (TinySystem.Covers(system))
            {
                covered++;
                var partition = TinySystem.Refine(system);
                Assert.Equal(random.Blocks, partition.BlockOf);
                Assert.Equal(random.Blocks.Max() + 1, partition.BlockCount);
            }
        });
        Assert.InRange(covered, 750, 1500);
    }

    /// <summary>The second graph has more references than may wait to be looked up.</summary>
    [Theory]
    [InlineData(5000, 2)]
    [InlineData(3000, 200)]
    public void Many_objects_are_found_breadth_first_and_keep_their_successors(int count, int degree)
    {
        var random = new Random(1);
        var nodes = Enumerable.Range(0, count).Select(_ => new Node { IsWord = random.Next(2) == 0 }).ToArray();
        foreach (var node in nodes)
        {
            for (var letter = random.Next(2) - 1; letter < degree; letter++)
            {
                node.Children[(char)('b' + letter)] = nodes[random.Next(count)];
            }
        }

        List<Node> found = [nodes[0]];
        HashSet<Node> seen = [nodes[0]];
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(found[next].Children.Values.Where(seen.Add));
        }

        var result = Node.Minimize([nodes[0]]);
        Assert.Equal(found, result.Encoded.States);
        foreach (var node in found)
        {
            var image = result.Quotient[result.BlockOf(node)];
            Assert.Equal(node.IsWord, image.IsWord);
            Assert.True(node.Children.Keys.SequenceEqual(image.Children.Keys));
            Assert.True(node.Children.Values.Select(child => result.Quotient[result.BlockOf(child)]).SequenceEqual(image.Children.Values));
        }
    }

    /// <summary>With loops, the edges that seem to lead only forwards turn out not to.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_tree_is_minimized_as_by_the_refinement_interfaces(int loops)
    {
        var random = new Random(2);
        List<Node> nodes = [new()];
        while (nodes.Count < 3000)
        {
            var child = new Node { IsWord = random.Next(2) == 0 };
            if (nodes[random.Next(nodes.Count)].Children.TryAdd((char)('a' + random.Next(3)), child))
            {
                nodes.Add(child);
            }
        }

        nodes.TakeLast(loops).ToList().ForEach(node => node.Children['z'] = node);
        var expected = Node.Minimize([nodes[0]], new() { Algorithm = Algorithm.RefinementInterfaces });
        Assert.InRange(expected.BlockCount, 100, 2000);
        Assert.Equal(expected.Partition.BlockOf, Node.Minimize([nodes[0]]).Partition.BlockOf);
    }

    [Fact]
    public void Each_dictionary_of_a_quotient_is_its_own_and_keeps_its_comparer()
    {
        var leaf = new Folder();
        var caseless = new Folder { Entries = new(StringComparer.OrdinalIgnoreCase) { ["A"] = leaf } };
        var plain = new Folder { Entries = { ["B"] = caseless } };
        var result = Folder.Minimize([new Folder { Entries = new(StringComparer.OrdinalIgnoreCase) { ["C"] = plain } }]);
        Assert.Equal(["C", "B", "A", ""], result.Quotient.Select(folder => string.Concat(folder.Entries.Keys)));
        Assert.Equal([true, false, true, false], result.Quotient.Select(folder => folder.Entries.Comparer == StringComparer.OrdinalIgnoreCase));
    }

    private static void AllocatesLittle<T>(int blocks, T[] states)
        where T : IFunctorState<T>
    {
        // The least of several, since a collection on another thread can add a buffer to the count.
        var least = long.MaxValue;
        for (var call = 0; call < 20; call++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var result = T.Model.Minimize(states, null);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.Equal(blocks, result.BlockCount);
        }

        Assert.InRange(least, 1, 4000);
    }

    [Functor("2 x X^2")]
    private sealed partial record Dfa(bool Accepting, int[] Next);

    [Functor("P(N x X)")]
    private sealed partial record Process([property: StateKey] string Name, (string Action, string Target)[] Steps);

    [Functor("2 x D X")]
    private sealed partial record Chain(bool IsGoal, (int Target, double Probability)[] Next);

    [Functor("2 x P(N x X)")]
    private sealed partial class Node
    {
        public bool IsWord { get; set; }

        public Dictionary<char, Node> Children { get; } = [];
    }

    [Functor("P(N x X)")]
    private sealed partial class Folder
    {
        public Dictionary<string, Folder> Entries { get; set; } = [];
    }
}
