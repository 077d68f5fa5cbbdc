using FunctorGen.Formats;
using FunctorGen.Kernels;
using FunctorGen.Quotients;
using FunctorGen.Systems;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Engine;

/// <summary>Shaped states, their plans, and the ordered pass. The exact check cannot find a block that was split in error, so the judge must.</summary>
public class ShapeTests
{
    public static TheoryData<string> Functors => [.. ExploredModel.Functors];

    [Theory]
    [MemberData(nameof(Functors))]
    public void An_explored_model_has_the_blocks_of_the_definition(string functor)
    {
        var (roundsWith, roundsWithout) = (0L, 0L);
        for (var seed = 0; seed < 45; seed++)
        {
            var model = new ExploredModel(functor, seed);
            var (expected, words) = (model.Blocks(), Copar.Read(model.ToString()).System);
            var shaped = Copar.Shaped(words);
            foreach (var (system, threads) in new[] { (words, 1), (words, 2), (shaped, 1), (shaped, 3) })
            {
                var (blocks, run) = Copar.Refine(system, Algorithm.Auto, threads);
                Assert.Equal(expected, blocks);
                Assert.Equal(1, run.Attempts);
                roundsWith += run.Rounds;
                roundsWithout += Copar.Refine(system, Algorithm.Auto, threads, mayOrder: false).Run.Rounds;
            }

            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.RefinementInterfaces).Blocks);
            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.Auto, hashMask: 0).Blocks);
            Assert.Equal(expected, Copar.Refine(shaped, Algorithm.Auto, threads: 2, hashMask: 0xC000000000000006).Blocks);
            Assert.NotNull(shaped.Shaped);
        }

        Assert.True(roundsWith < roundsWithout, $"The ordered pass left {roundsWith} rounds of {roundsWithout}.");
    }

    [Fact]
    public void Shaped_states_have_the_words_the_edges_and_the_quotient_of_their_original() => RandomSystem.All.ForAll(300, random =>
    {
        var words = Copar.Read(random.ToString()).System;
        var shaped = Copar.Shaped(Copar.Read(random.ToString()).System);
        var partition = new Partition(random.Blocks, random.Blocks.Length == 0 ? 0 : random.Blocks.Max() + 1);
        Assert.Equal(words.CountEdges(), shaped.CountEdges());
        Assert.Equal(WordsOf(Quotient.Of(words, partition).System), WordsOf(Quotient.Of(shaped, partition).System));
        Assert.Equal(WordsOf(words), WordsOf(shaped));
    });

    [Theory]
    [InlineData(7, true)]
    [InlineData(int.MaxValue, false)]
    public void A_file_is_kept_as_shapes_unless_they_prove_too_many(int labels, bool isShaped)
    {
        const int States = 60_000;
        int LabelOf(int state) => state < States / 6 ? 0 : state % labels;
        var lines = Enumerable.Range(0, States).Select(state => $"({state},a{LabelOf(state)},{state / 2})\n({state},b,{state})\n");
        var system = Copar.Read($"des (0,{2 * States},{States})\n{string.Concat(lines)}", chunkSize: 1000, format: FileFormat.Aut).System;
        Assert.Equal(isShaped, system.Shaped is not null);
        Assert.All(Enumerable.Range(0, States), state =>
            Assert.Equal((2, $"a{LabelOf(state)}", state / 2, state),
                (system[state][0], system.Schema.Tables[2]!.Show(system[state][1]), system[state][2], system[state][4])));
    }

    private static int[][] WordsOf(EncodedSystem system) => [.. Enumerable.Range(0, system.StateCount).Select(state => system[state].ToArray())];
}
