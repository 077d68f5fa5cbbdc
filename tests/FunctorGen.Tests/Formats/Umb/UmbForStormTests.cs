using System.Text.Json.Nodes;
using FunctorGen.Tests.Tool;
using static FunctorGen.Tests.Formats.Umb.HandmadeArchive;

namespace FunctorGen.Tests.Formats.Umb;

/// <summary>Storm and PRISM look for a chain's rewards and actions in different places.</summary>
public sealed class UmbForStormTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_reward_default_has_no_name() => AssertEquivalent(Case("storm-dtmc.drn"), Case("storm-dtmc.umb"));

    [Fact]
    public void The_reward_without_a_name_comes_first()
    {
        Minimize(Case("storm-dtmc.umb"));
        var archive = Open(_folder["q.umb"]);
        archive.Index["annotations"]!["rewards"] = JsonNode.Parse("""
            {
              "cost": { "alias": "cost", "applies-to": ["choices"], "type": { "type": "double" } },
              "default": { "applies-to": ["choices"], "type": { "type": "double" } }
            }
            """);
        File.WriteAllBytes(_folder["two.umb"], archive.ToTar());
        AssertEquivalent(Case("storm-dtmc.drn"), _folder["two.umb"]);
    }

    [Fact]
    public void A_reward_that_is_called_default_keeps_its_name()
    {
        var named = File.ReadAllText(Case("storm-dtmc.drn")).Replace("@reward_models\n ", "@reward_models\ndefault");
        Minimize(_folder.Write("named.drn", named));
        Assert.Contains("@reward_models\ndefault", ToolRun.Of("minimize", _folder["q.umb"], "--to", "drn").Output);
    }

    [Theory]
    [InlineData("storm-dtmc.umb", false)]
    [InlineData("storm-dtmc.drn", true)]
    public void What_Storm_had_on_choices_stays_there(string name, bool warnsOfPrism)
    {
        Assert.Equal(warnsOfPrism, Minimize(Case(name)).Error.Contains("PRISM 4.10 passes over"));
        var quotient = Open(_folder["q.umb"]);
        Assert.Equal(Doubles(3, 0), quotient["annotations/rewards/default/choices/values.bin"]);
        Assert.Equal(Ints(0, 1), quotient["actions/choices/values.bin"]);
        Assert.DoesNotContain(quotient.Keys, entry => entry.Contains("/branches/"));
        AssertEquivalent(Case(name), _folder["q.umb"]);
    }

    [Fact]
    public void What_PRISM_had_on_branches_stays_there()
    {
        _folder.Write("model.trew", "2 1\n0 1 3\n");
        Minimize(_folder.Write("model.tra", "2 2\n0 1 1 go\n1 1 1 stop\n"));
        File.Move(_folder["q.umb"], _folder["model.umb"]);
        Minimize(_folder["model.umb"]);

        var quotient = Open(_folder["q.umb"]);
        Assert.Equal(Doubles(3, 0), quotient["annotations/rewards/1/branches/values.bin"]);
        Assert.Equal(Ints(0, 1), quotient["actions/branches/values.bin"]);
        Assert.DoesNotContain(quotient.Keys, entry => entry.Contains("/choices/"));
    }

    [Fact]
    public void Two_branches_with_one_target_get_a_warning()
    {
        Assert.Contains("Storm refuses; with --ignore-actions", Minimize(Case("parallel.tra"), "--machine", "ctmc").Error);
        Assert.DoesNotContain("Storm", Minimize(Case("parallel.tra"), "--machine", "ctmc", "--ignore-actions").Error);
    }

    private static string Case(string name) => CaseTests.Case(name);

    private static void AssertEquivalent(string first, string second) => Assert.Equal(0, ToolRun.Of("compare", first, second).Status);

    private ToolRun Minimize(string path, params string[] options) => ToolRun.Of(["minimize", path, "-o", _folder["q.umb"], .. options]);
}
