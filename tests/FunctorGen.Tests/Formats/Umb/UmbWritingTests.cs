using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;
using static FunctorGen.Tests.Formats.Umb.HandmadeArchive;

namespace FunctorGen.Tests.Formats.Umb;

public sealed class UmbWritingTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("dtmc")]
    [InlineData("ctmc rows")]
    [InlineData("mdp")]
    [InlineData("storm")]
    [InlineData("storm automaton")]
    [InlineData("drn")]
    public void A_written_file_has_the_blocks_of_its_source(string name)
    {
        StateSpace.Open(Example.All[name].Save(_folder)).Save(_folder["binary.umb"]);
        Assert.Equal(Example.All[name].Printed, ToolRun.Of("refine", _folder["binary.umb"]).Output);
    }

    [Fact]
    public void A_quotient_has_the_arrays_of_the_specification()
    {
        Assert.Equal(0, ToolRun.Piped(Mdp().ToTar(), "minimize", "-", "-o", _folder["small.umb"]).Status);
        var small = Open(_folder["small.umb"]);
        Assert.Equal(Longs(0, 1, 2, 3, 3, 3), small["state-to-choices.bin"]);
        Assert.Equal(Longs(3, 4, 3, 4, 3, 4), small["branch-to-target.bin"]);
        Assert.Equal(Longs(1), small["state-is-initial.bin"]);
        Assert.Equal(Doubles(0, 0, 2.5), small["annotations/rewards/cost/choices/values.bin"]);
        Assert.Equal(Longs(0b10000), small["annotations/aps/1/states/values.bin"]);
        Assert.Equal("Done", (string?)small.Index["annotations"]!["aps"]!["1"]!["alias"]);
        Assert.Equal([0, 2, 3, 4, 13], small["valuations/states/valuations.bin"]);
    }

    [Fact]
    public void Wide_rationals_and_rewards_on_branches_survive()
    {
        var large = BigInteger.Pow(3, 60);
        var archive = Mdp();
        archive.System["branch-probability-type"] = JsonNode.Parse("""{ "type": "rational", "size": 256 }""");
        archive["branch-to-target.bin"] = Longs(4, 5, 4, 5, 4, 5, 4, 5);
        archive["branch-to-probability.bin"] = WideRationals(1, large, large - 1, large, 2, large, large - 2, large, 1, 2, 1, 2, 1, 2, 1, 2);
        archive.Index["annotations"]!["rewards"]!["cost"] = JsonNode.Parse("""{ "applies-to": ["branches"], "type": { "type": "rational" } }""");
        archive["annotations/rewards/cost/branches/values.bin"] = Longs(0, 1, 0, 1, 0, 1, 0, 1, -1, 3, 5, 1, 0, 1, 0, 1);

        Assert.Contains("PRISM 4.10 passes over", ToolRun.Piped(archive.ToTar(), "minimize", "-", "-o", _folder["small.umb"]).Error);
        var small = Open(_folder["small.umb"]);
        Assert.All(["branch-to-probability.bin", "annotations/rewards/cost/branches/values.bin"], entry => Assert.Equal(archive[entry], small[entry]));
    }

    [Fact]
    public void The_values_of_a_sta_file_survive()
    {
        const string Values = "(x,b,r)\n0:(-300,true,1)\n1:(7,false,0.25)\n";
        _folder.Write("model.sta", Values);
        StateSpace.Open(_folder.Write("model.tra", "2 2\n0 1 1\n1 1 1\n")).Save(_folder["binary.umb"]);
        StateSpace.Open(_folder["binary.umb"]).Save(_folder["again.tra"]);
        Assert.Equal(Values, _folder.Read("again.sta"));
    }

    /// <summary>The rates of a quotient are long sums, which doubles do not hold.</summary>
    [Theory]
    [InlineData]
    [InlineData("--exact")]
    public void A_CTMC_is_equivalent_to_its_written_quotient(params string[] options) => Gen.Int.ForAll(30, seed =>
    {
        var random = new Random(seed);
        var lines = Enumerable.Range(0, 40).Select(line => string.Create(CultureInfo.InvariantCulture, $"{line / 8} {line % 8} {random.NextDouble() * 9:R}\n"));
        var path = _folder.Write("model.tra", $"8 40\n{string.Concat(lines)}");
        Assert.Equal(0, ToolRun.Of(["minimize", path, "-o", _folder["small.umb"], .. options]).Status);
        var comparison = StateSpace.Open(path).Compare(StateSpace.Open(_folder["small.umb"]));
        Assert.True(comparison.AreEquivalent, comparison.ToString());
    });

    [Theory]
    [InlineData("ma\n0 !\n* 1 2\n0 go\n* 1 1\n1 go\n* 0 1\n", "its timed choice and no other")]
    [InlineData("ctmc\n0 1 1e400\n1 1 1\n", "beyond the range of a double")]
    public void What_the_format_cannot_hold_is_refused(string text, string cause)
    {
        Assert.Contains(cause, ToolRun.Piped(text, "minimize", "-", "-o", _folder["small.umb"]).Error);
        Assert.Empty(_folder.Names);
    }

    [Fact]
    public void Actions_on_the_branches_of_an_MDP_stay_or_are_refused()
    {
        var archive = Mdp();
        (archive.System["#choice-actions"], archive.System["#branch-actions"]) = (0, 2);
        archive.Remove("actions/choices/values.bin");
        archive["actions/branches/values.bin"] = Ints(0, 1, 0, 1, 0, 1, 0, 1);
        ToolRun.Piped(archive.ToTar(), "minimize", "-", "-o", _folder["small.umb"]);
        Assert.Equal(Ints(0, 1, 1, 0, 0, 1), Open(_folder["small.umb"])["actions/branches/values.bin"]);
        Assert.All(["prism", "drn"], format => Assert.Contains("whole choices", ToolRun.Piped(archive.ToTar(), "minimize", "-", "--to", format).Error));
    }
}
