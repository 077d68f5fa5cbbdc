using System.Formats.Tar;
using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;
using static FunctorGen.Tests.Formats.Umb.HandmadeArchive;

namespace FunctorGen.Tests.Formats.Umb;

public sealed class UmbReadingTests : IDisposable
{
    /// <summary>An LTS in which states 0 and 1 enter state 2, packed by Python's tarfile and lzma.</summary>
    private const string XzLts = """
        /Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/APJdADSbiLBXymXPjbdrzpuDfHOXhCzMQ47MOiwsRd/IxMRsF6o0FA/JELY9q0TV1DUMMWvsCW
        RlFYQUvtrfiSlOqrZDGNYoIg2UI3rz2T0RH5b/UCJWraRQZg9XI/Ys3hsoSsZw/iarTOmq+8IAd3lDbeFiyP1fZejFqAmFKAwJe/BRIaPxoDUs
        9+ERj35UAdxsr+j7ZjULY7cLMHI4dSblMotjNjJe6thb3iVD9Yl4zr4ry0JSn3Mr3P9lwSf98aHI+X3gCFRAME6CUaSztyuGDYRl+7q5hGjhUC
        1MEGyxfGc8ANnQRAU/1OpvhKf/ptAlMqYAAAAAY6RL4ZZ3DKoAAY4CgFAAAJ5qyhyxxGf7AgAAAAAEWVo=
        """;

    private const string MdpBlocks = "Block 0: 0, 1\nBlock 1: 2\nBlock 2: 3\nBlock 3: 4\nBlock 4: 5\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void However_an_archive_is_made_it_gives_its_blocks()
    {
        var mdp = Mdp();
        byte[][] ways = [mdp.ToTar(), mdp.ToTar(TarEntryFormat.Pax, "./"), mdp.ToTar(TarEntryFormat.Gnu, isIndexLast: true), ReadingTests.Gzipped(mdp.ToTar())];
        Assert.All(ways, bytes =>
        {
            File.WriteAllBytes(_folder["model.umb"], bytes);
            Assert.Equal(new(0, MdpBlocks, ""), ToolRun.Of("refine", _folder["model.umb"]));
            Assert.Equal(new(0, MdpBlocks, ""), ToolRun.Piped(bytes, "refine", "-"));
            Assert.Equal([1], StateSpace.Load(new MemoryStream(bytes)).InitialStates);
        });
        Assert.Equal("Block 0: 0, 1\nBlock 1: 2\n", ToolRun.Piped(Convert.FromBase64String(XzLts), "refine", "-").Output);
    }

    [Theory]
    [InlineData("Block 0: 0, 1, 2\n", "--ignore-actions")]
    [InlineData("Block 0: 0, 1, 3\n", "--ignore-rewards")]
    [InlineData("Block 3: 4, 5\n", "--labels", "")]
    public void What_is_dropped_tells_no_states_apart(string block, params string[] options) =>
        Assert.Contains(block, ToolRun.Piped(Mdp().ToTar(), ["refine", "-", .. options]).Output);

    [Fact]
    public void All_that_an_archive_says_reaches_other_formats()
    {
        StateSpace.Load(new MemoryStream(Mdp().ToTar())).Save(_folder["model.tra"]);
        Assert.StartsWith("6 4 8\n0 0 4 0.25 go\n0 0 5 0.75 go\n1 0 4 0.25 go\n1 0 5 0.75 go\n2 0 4 0.25\n", _folder.Read("model.tra"));
        Assert.Equal("0=\"init\" 1=\"Done\"\n1: 0\n5: 1\n", _folder.Read("model.lab"));
        Assert.Equal("(x,b)\n0:(-2,false)\n1:(-1,false)\n2:(0,false)\n3:(1,false)\n4:(2,false)\n5:(3,true)\n", _folder.Read("model.sta"));
        Assert.EndsWith("\"cost\"\n# Transition rewards\n6 4 2\n3 0 4 2.5\n3 0 5 2.5\n", _folder.Read("model1.trew"));
    }

    [Fact]
    public void The_rewards_of_a_choice_and_of_its_branches_add_up()
    {
        var archive = Mdp();
        archive.Index["annotations"]!["rewards"]!["cost"]!["applies-to"] = new JsonArray("choices", "branches");
        archive["annotations/rewards/cost/branches/values.bin"] = Doubles(2.5, 3.5, 1, 0, 0, 0, 0, 1);
        Assert.StartsWith("Block 0: 0, 3\nBlock 1: 1\n", ToolRun.Piped(archive.ToTar(), "refine", "-").Output);
    }

    [Fact]
    public void Only_the_exit_rates_of_Markovian_states_count()
    {
        var archive = Mdp();
        (archive.System["time"], archive.System["exit-rate-type"]) = ("urgent-stochastic", JsonNode.Parse("""{ "type": "double" }"""));
        archive["state-is-markovian.bin"] = Longs(0b111);
        archive["state-to-exit-rate.bin"] = Doubles(2, 3, 2, double.NaN, -1, 0);
        Assert.StartsWith("Block 0: 0, 2\nBlock 1: 1\nBlock 2: 3\n", ToolRun.Piped(archive.ToTar(), "refine", "-", "--ignore-actions").Output);
    }

    /// <summary>The states share a few rates that no short number explains, so their products differ in the last place.</summary>
    [Fact]
    public void A_CTMC_lumps_as_its_text_does() => Gen.Int.ForAll(30, seed =>
    {
        var random = new Random(seed);
        double[] rates = [0.1, 1.0 / 3, 1.0 / 5000, .. Enumerable.Range(0, 3).Select(_ => random.NextDouble() * 10)];
        rates = [.. rates, rates[^1] * (1 + 1e-14)];
        var states = Enumerable.Range(0, 300).Select(state => Enumerable.Range(0, state < 4 ? state : random.Next(1, 5))
            .Select(_ => (Target: random.Next(Math.Min(state, 4)), Rate: rates[random.Next(rates.Length)])).ToArray()).ToArray();
        var lines = states.SelectMany((steps, state) =>
            steps.Select(step => string.Create(CultureInfo.InvariantCulture, $"{state} {step.Target} {step.Rate:R}\n")));
        var text = $"# Transitions (CTMC)\n{states.Length} {lines.Count()}\n{string.Concat(lines)}";
        var binary = ToolRun.Piped(Ctmc(states).ToTar(), "minimize", "-", "--to", "drn");
        Assert.Equal(0, binary.Status);
        Assert.Equal(ToolRun.Piped(text, "minimize", "-", "--to", "drn").Output.Replace(" init", ""), binary.Output);
    });

    [Fact]
    public void Rates_that_differ_in_the_last_place_stay_apart()
    {
        const double Rate = 0.7182818284590451;
        var archive = Ctmc([(2, Rate)], [(2, Math.BitIncrement(Rate))], []);
        Assert.Equal("Block 0: 0\nBlock 1: 1\nBlock 2: 2\n", ToolRun.Piped(archive.ToTar(), "refine", "-").Output);
    }

    [Fact]
    public void Many_slices_on_several_threads_give_the_system_that_was_written()
    {
        const int States = 20_000;
        var steps = Enumerable.Range(0, States).Select(state => $"{state} 0 {(state + 1) % States} 0.5 a{state % 3}\n{state} 0 {state / 2} 0.5 a{state % 3}\n");
        _folder.Write("model.lab", "0=\"init\" 1=\"a\"\n0: 0\n" + string.Concat(Enumerable.Range(1, States / 7).Select(index => $"{index * 7}: 1\n")));
        var source = StateSpace.Open(_folder.Write("model.tra", $"{States} {States} {2 * States}\n{string.Concat(steps)}"));
        source.Save(_folder["binary.umb"]);
        source.Save(_folder["expected.drn"]);
        StateSpace.Open(_folder["binary.umb"], new() { MaxDegreeOfParallelism = 3 }).Save(_folder["found.drn"]);
        Assert.Equal(_folder.Read("expected.drn"), _folder.Read("found.drn"));
    }
}
