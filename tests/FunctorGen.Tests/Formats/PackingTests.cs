using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>Readers keep states as shapes, and go back to words in the middle of a file if the shapes prove too many.</summary>
public sealed class PackingTests : IDisposable
{
    private const int States = 50_000;

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(FileFormat.Aut, 7, 1)]
    [InlineData(FileFormat.Aut, States, 3)]
    [InlineData(FileFormat.Copar, 7, 3)]
    [InlineData(FileFormat.Copar, States, 2)]
    [InlineData(FileFormat.Prism, 7, 2)]
    [InlineData(FileFormat.Prism, States, 3)]
    public void A_file_is_kept_as_shapes_unless_they_prove_too_many(FileFormat format, int labels, int threads)
    {
        var system = Copar.Read(TextOf(format, labels), threads: threads, chunkSize: 1000, format: format, packs: true).System;
        Assert.Equal(labels < States, system.Shaped is not null);
        Assert.All(Enumerable.Range(0, States), state =>
        {
            var words = system[state].ToArray();
            var found = format switch
            {
                FileFormat.Aut => (int.Parse(system.Schema.Tables[2]!.Show(words[1])[1..], null), words[2], words[4]),
                FileFormat.Copar => (words[1], words[2], words[4]),
                _ => (words[3], words[2], words[4]),
            };
            Assert.Equal((LabelOf(state, labels), state / 2, state), found);
        });
    }

    [Fact]
    public void A_state_that_spans_two_chunks_adds_no_shape()
    {
        var system = Copar.Read(TextOf(FileFormat.Aut, 7), threads: 2, chunkSize: 1000, format: FileFormat.Aut, packs: true).System;
        Assert.Equal(7, system.Shaped!.Shapes.Ids.Length);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(States)]
    public void So_is_a_UMB_file(int labels)
    {
        // Rates that add up to a power of two stay exact when UMB divides them by their sum.
        var lines = Enumerable.Range(0, States).Select(state =>
            $"{state} {state / 2} {LabelOf(state, labels)}\n{state} {(state + 1) % States} {(1 << 16) - LabelOf(state, labels)}\n");
        var source = StateSpace.Open(_folder.Write("chain.tra", $"{States} {2 * States}\n{string.Concat(lines)}"));
        source.Save(_folder["chain.umb"]);
        var system = StateSpace.Open(_folder["chain.umb"], new() { MaxDegreeOfParallelism = 3 }).File.System;
        Assert.Equal(labels < States, system.Shaped is not null);
        Assert.All(Enumerable.Range(0, States - 1), state =>
            Assert.Equal([2, state / 2, LabelOf(state, labels), state + 1], system[state][1..5].ToArray()));
    }

    /// <summary>The first states share a shape, so that some are packed in any case.</summary>
    private static int LabelOf(int state, int labels) => 2 + (state < States / 6 ? 0 : state % labels);

    /// <summary>Each state has a step to its half with its label, and then a loop. In a chain the label is the rate.</summary>
    private static string TextOf(FileFormat format, int labels)
    {
        string Lines(Func<int, int, string> lineOf) => string.Concat(Enumerable.Range(0, States).Select(state => lineOf(state, LabelOf(state, labels))));
        return format switch
        {
            FileFormat.Aut => $"des (0,{2 * States},{States})\n{Lines((state, label) => $"({state},a{label},{state / 2})\n({state},b,{state})\n")}",
            FileFormat.Copar => $"P(N x X)\n{Lines((state, label) => $"q{States - state}: {{({label}, q{States - (state / 2)}), (0, q{States - state})}}\n")}",
            _ => $"{States} {2 * States}\n{Lines((state, label) => $"{state} {state / 2} {label}\n{state} {state} 1\n")}",
        };
    }
}
