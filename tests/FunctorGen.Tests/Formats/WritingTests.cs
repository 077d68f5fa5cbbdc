using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Tests.Oracle;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

public sealed partial class WritingTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void A_quotient_reads_back_equivalent_and_minimizing_it_changes_nothing(string name)
    {
        var example = Example.All[name];
        var (path, once, twice) = (example.Save(_folder), _folder[$"once{example.Ending}"], _folder[$"twice{example.Ending}"]);
        Assert.Equal((0, 0), (ToolRun.Of("minimize", path, "-o", once).Status, ToolRun.Of("minimize", once, "-o", twice).Status));
        Assert.Equal("equivalent\n", ToolRun.Of("compare", path, once).Output);
        Assert.Equal(example.Blocks.Split('|').Length, ToolRun.Of("refine", once).Output.Count('\n'));
        Assert.All(example.Files, file => Assert.Equal(_folder.Read($"once{file.Ending}"), _folder.Read($"twice{file.Ending}")));
    }

    [Fact]
    public void Quotients_of_random_systems_are_minimal_and_stable() => RandomSystem.All.Where(random => random.States.Length > 0).ForAll(300, random =>
    {
        var once = ToolRun.Piped(random.ToString(), "minimize", "-", "--threads", "1").Output;
        Assert.Equal(Enumerable.Range(0, random.Blocks.Max() + 1), Copar.Blocks(once));
        Assert.Equal(once, ToolRun.Piped(once, "minimize", "-", "--threads", "1").Output);
        Assert.Equal("equivalent\n", ToolRun.Piped(once, "compare", _folder.Write("random.copar", random.ToString()), "-", "--threads", "1").Output);
    });

    [Theory]
    [InlineData("dtmc", ".drn")]
    [InlineData("dtmc", ".pexp")]
    [InlineData("mdp", ".drn")]
    [InlineData("storm", ".drn.gz")]
    [InlineData("storm automaton", ".drn")]
    public void A_conversion_keeps_the_meaning(string name, string ending)
    {
        var path = Example.All[name].Save(_folder);
        Assert.Equal(0, ToolRun.Of("minimize", path, "-o", _folder[$"other{ending}"]).Status);
        Assert.Equal("equivalent\n", ToolRun.Of("compare", path, _folder[$"other{ending}"]).Output);
    }

    [Theory]
    [InlineData("dtmc", ".aut")]
    [InlineData("drn", ".pexp")]
    [InlineData("aut", ".tmb")]
    [InlineData("timbuk", ".drn")]
    public void A_conversion_that_would_lose_meaning_leaves_no_file(string name, string ending)
    {
        var path = Example.All[name].Save(_folder);
        var before = _folder.Names;
        Assert.Contains("without losing meaning", ToolRun.Of("minimize", path, "-o", _folder[$"other{ending}"], "--map", _folder["map.csv"]).Error);
        Assert.Equal(before, _folder.Names);
    }

    [Fact]
    public void A_quotient_keeps_initial_states_labels_and_rewards()
    {
        ToolRun.Of("minimize", Example.All["dtmc"].Save(_folder), "-o", _folder["small.tra"]);
        Assert.EndsWith("4 4\n0 1 1\n1 2 1\n2 2 1\n3 2 1\n", _folder.Read("small.tra"));
        Assert.EndsWith("0=\"init\" 1=\"done\"\n1: 0\n2: 1\n", _folder.Read("small.lab"));
        Assert.Equal("# Reward structure \"cost\"\n# State rewards\n4 1\n3 2.5\n", _folder.Read("small.srew"));
    }

    [Fact]
    public void The_output_may_be_the_input_and_the_map_follows_the_reachable_part()
    {
        var path = _folder.Write("model.aut", "des (1,3,4)\n(0,a,1)\n(1,b,2)\n(1,b,3)\n");
        Assert.Equal(0, ToolRun.Of("minimize", path, "-o", path, "--reachable", "--map", _folder["map.csv"]).Status);
        Assert.Equal("des (0,1,2)\n(0,\"b\",1)\n", _folder.Read("model.aut"));
        Assert.Equal("state,block\n0,\n1,0\n2,1\n3,1\n", _folder.Read("map.csv"));
        Assert.Equal(["map.csv", "model.aut"], _folder.Names);
    }

    [Fact]
    public void A_file_loads_into_records_and_their_quotient_is_saved()
    {
        var model = ModelFile.Load<Process>(Example.All["aut"].Save(_folder));
        Assert.Equal([("süß", 0)], model.States[3].Steps);
        Process.Minimize(model.States).SaveQuotient(_folder["small.aut"], model.InitialStates);
        Assert.Equal("des (1,3,3)\n(0,\"a(1, 2)\",1)\n(1,\"a|b\",2)\n(2,\"süß\",0)\n", _folder.Read("small.aut"));
    }

    [Fact]
    public void Names_become_keys()
    {
        var states = ModelFile.Load<Cell>(Example.All["copar"].Save(_folder)).States;
        Assert.Equal((false, 0.1m), (states[0].IsDone, states[0].Next["c"]));
        Cell.Minimize(states).SaveQuotient(_folder["small.copar"]);
        Assert.Equal("2 x D X\n\né: (0, {c: 0.1, é: 0.9})\nc: (1, {c: 1})\n", _folder.Read("small.copar"));
        Assert.Contains("does not fit", Assert.Throws<ModelFileException>(() => ModelFile.Load<Process>(_folder["small.copar"])).Message);
    }

    [Functor("P(N x X)")]
    private sealed partial record Process(List<(string Action, int Target)> Steps);

    [Functor("2 x D X")]
    private sealed partial record Cell([property: StateKey] string Name, bool IsDone, Dictionary<string, decimal> Next);
}
