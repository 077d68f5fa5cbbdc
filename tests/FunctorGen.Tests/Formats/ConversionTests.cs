using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>A conversion keeps its meaning when it is read back.</summary>
public sealed partial class ConversionTests
{
    private static readonly ReadOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    /// <summary>Each model goes into every format, and each result into every format again.</summary>
    [Theory]
    [MemberData(nameof(RandomFiles.Kinds), MemberType = typeof(RandomFiles))]
    public void A_file_is_equivalent_to_its_conversions_and_another_file_is_not(string kind)
    {
        var conversions = 0;
        Gen.Int.ForAll(12, seed =>
        {
            using var folder = new Folder();
            var source = StateSpace.Open(RandomFiles.Of(kind, seed, isAltered: false).Save(folder), OneThread);
            var altered = StateSpace.Open(RandomFiles.Of(kind, seed, isAltered: true).Save(folder), OneThread);
            foreach (var once in ConversionsOf(source))
            {
                conversions++;
                Assert.False(altered.Compare(once).AreEquivalent);
                Assert.NotEmpty(once.Compare(altered).ToString());
                conversions += ConversionsOf(once).Count;
            }
        });
        Assert.True(conversions >= 48, $"Only {conversions} conversions were made.");
    }

    [Theory]
    [InlineData("P(N x D X)\n# Initial: 0 with 0.25, 1 with 0.75\n# action 0 is a(1, 2)\n\n0: {(0, {1: 1})}\n1: {}\n", "des (0 1/4 1,1,2)\n(0,\"a(1, 2)\",1)\n")]
    [InlineData("P(N x X)\r\n# Initial: b, c\r\n# s0 is a\r\n# s1 is b, c\r\n# label 0 is go\r\n\r\ns0: {}\r\ns1: {(0, s0)}\r\n", "des (1,1,2)\n(1,\"go\",0)\n")]
    [InlineData("P(N x X)\n# state 3 is the sink\n# Initial: see the paper\na: {(3, b)}\nb: {}\n", "des (0,1,2)\n(0,\"3\",1)\n")]
    public void The_comments_of_version_1_are_read(string copar, string aut) => Assert.Equal(aut, ToolRun.Piped(copar, "minimize", "-", "--to", "aut").Output);

    [Fact]
    public void PRISM_files_of_version_1_are_read()
    {
        var example = new Example(
            "0|1|2",
            (".tra", "# Transitions (DTMC)\n3 4\n0 1 1/3\n0 2 2/3\n1 1 1\n2 2 1\n"),
            (".lab", "# Labels\n0=\"init\" 1=\"(x = 1)\"\n0: 0\n1: 1\n"));
        using var folder = new Folder();
        Assert.Equal(example.Printed, ToolRun.Of("refine", example.Save(folder)).Output);
    }

    [Fact]
    public void Records_keep_their_labels_and_start_beside_plain_numbers()
    {
        using var folder = new Folder();
        Station[] stations = [new(0, [("up", 1)]), new(1, [("down", 0)])];
        Station.Minimize(stations).SaveQuotient(folder["line.copar"], [1]);

        var loaded = ModelFile.Load<Station>(folder["line.copar"]);
        Assert.Equal([1], loaded.InitialStates);
        Assert.Equal([(0, "up"), (1, "down")], loaded.States.Select(station => (station.Zone, station.Lines[0].Way)));
        Assert.Equal([0, 1], ModelFile.Load<NumberedStation>(folder["line.copar"]).States.Select(station => station.Lines[0].Way));
    }

    /// <summary>The quotient in each format that can hold it, read back and found equivalent.</summary>
    private static List<StateSpace> ConversionsOf(StateSpace source)
    {
        List<StateSpace> conversions = [];
        var quotient = source.Minimize().Quotient;

        // Only a machine that was read from DOT is written there as more than a picture.
        foreach (var format in FormatList.All.Where(format => !format.DrawsBlocks || format.Id == source.Format).Select(format => format.Id))
        {
            using var folder = new Folder();
            var path = folder["converted" + FormatList.Of(format).Extensions[0]];
            try
            {
                quotient.Save(path, new() { Format = format });
            }
            catch (ModelFileException refusal) when (refusal.Message.Contains("without losing meaning"))
            {
                continue;
            }

            var converted = StateSpace.Open(path, OneThread);
            var (there, back) = (source.Compare(converted), converted.Compare(source));
            Assert.True(there.AreEquivalent && back.AreEquivalent, $"{source.Format} to {format}: {there}\n{back}");
            conversions.Add(converted);
        }

        return conversions;
    }

    [Functor("N x P(N x X)")]
    private sealed partial record Station(int Zone, List<(string Way, int Next)> Lines);

    [Functor("N x P(N x X)")]
    private sealed partial record NumberedStation(int Zone, List<(int Way, int Next)> Lines);
}
