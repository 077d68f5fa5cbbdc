using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats.StormRules;

/// <summary>What is written in Storm's two formats keeps the rules of Storm's parsers.</summary>
public sealed class StormRuleTests : IDisposable
{
    private const string NoLabels = "#DECLARATION\ninit\n#END\n";
    private const string DrnHeader = "@type: MDP\n@parameters\n\n@reward_models\n\n@nr_states\n2\n@nr_choices\n2\n@model\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("aut")]
    [InlineData("probabilistic aut")]
    [InlineData("dtmc")]
    [InlineData("ctmc")]
    [InlineData("mdp")]
    [InlineData("bare mdp")]
    [InlineData("storm")]
    [InlineData("automaton")]
    [InlineData("copar")]
    public void Random_models_keep_the_rules(string kind)
    {
        var written = new HashSet<FileFormat>();
        var options = new ReadOptions { IgnoreActions = kind is "dtmc" or "ctmc" };
        Gen.Int.ForAll(30, seed =>
        {
            using var folder = new Folder();
            written.UnionWith(Judge(StateSpace.Open(RandomFiles.Of(kind, seed, isAltered: false).Save(folder), options)));
        });
        Assert.Contains(FileFormat.Drn, written);
        Assert.Contains(FileFormat.Storm, written);
    }

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void The_examples_keep_the_rules(string name)
    {
        var written = Judge(StateSpace.Open(Example.All[name].Save(_folder)));
        Assert.Equal(name is not ("timbuk" or "probabilistic"), written.Count > 0);
    }

    [Theory]
    [InlineData("deadlock.aut")]
    [InlineData("edgereward.tra")]
    [InlineData("exprlabel.drn")]
    [InlineData("negated.drn")]
    [InlineData("noaction.drn")]
    [InlineData("none.tra")]
    [InlineData("num.aut")]
    [InlineData("order.tra")]
    [InlineData("pair.tra")]
    [InlineData("rows.tra")]
    [InlineData("thirds.tra")]
    [InlineData("trew.tra")]
    [InlineData("unnamed.drn")]
    [InlineData("unquoted.drn")]
    public void The_cases_keep_the_rules(string name) =>
        Assert.Contains(FileFormat.Drn, Judge(StateSpace.Open(Path.Combine(AppContext.BaseDirectory, "Cases", name))));

    [Fact]
    public void Parallel_transitions_are_added_up() => AssertWritten((".tra", "2 3\n0 1 0.25\n0 1 0.75\n1 1 1\n"));

    [Fact]
    public void No_file_of_rewards_is_empty() => AssertWritten((".tra", "2 2 2\n0 0 1 1\n1 0 0 1\n"), (".srew", "2 0\n"), (".trew", "2 2 0\n"));

    [Fact]
    public void Long_labels_are_shortened_and_stay_distinct()
    {
        var start = new string('a', 127);
        AssertWritten((".tra", "2 2\n0 1 1\n1 1 1\n"), (".lab", $"0=\"init\" 1=\"{start}b\" 2=\"{start}c\"\n0: 0 1\n1: 2\n"));
    }

    [Theory]
    [InlineData("2 1\n0 1 1\n", "2 0\n", "the last state has no transitions")]
    [InlineData("2 1 1\n1 0 0 1\n", "2 0\n", "the first state has no transitions")]
    [InlineData("1 1\n0 0 1\n", "1 1\n0 -2\n", "negative rewards")]
    public void What_the_explicit_parser_fails_on_is_refused(string transitions, string rewards, string cause)
    {
        var path = new Example("", (".tra", transitions), (".srew", rewards)).Save(_folder);
        var run = ToolRun.Of("minimize", path, "--to", "storm", "-o", _folder["out.tra"]);
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("out.tra", _folder.Names);
    }

    [Fact]
    public void A_model_goes_back_to_its_own_format_with_a_warning()
    {
        var run = ToolRun.Piped("dtmc\n0 1 1\n", "minimize", "-");
        Assert.Equal("dtmc\n0 1 1\n", run.Output);
        Assert.Contains("the last state has no transitions", run.Error);
    }

    [Fact]
    public void A_fraction_among_the_rewards_gets_a_warning()
    {
        var path = new Example("", (".tra", "dtmc\n0 0 1\n"), (".state.rew", "0 1/3\n")).Save(_folder);
        Assert.Contains("takes 1/3 for 1", ToolRun.Of("minimize", path, "-o", _folder["out.tra"]).Error);
    }

    [Theory]
    [InlineData("mdp\n0 0 0 1/3\n", "is a decimal")]
    [InlineData("dtmc\n0 0 0.5\n0 0 0.5\n", "ascend")]
    [InlineData("ma\n0 !\n* 1 1\n* 0 1\n", "ascend")]
    [InlineData("ma\n0 go\n* 0 1\n0 !\n* 0 1\n", "timed choice is the first")]
    [InlineData("dtmc\n0 0 1 go\n", "has the form")]
    [InlineData("dtmc\n0 1 1\n", "the last state")]
    [InlineData("mdp\n0 0 0 0.5\n", "add up")]
    public void The_strict_explicit_reader_refuses(string transitions, string rule)
    {
        var path = new Example("", (".tra", transitions), (".lab", NoLabels)).Save(_folder);
        Assert.Contains(rule, Assert.Throws<InvalidDataException>(() => StrictExplicitReader.Read(path)).Message);
    }

    [Theory]
    [InlineData("state 0\n\taction a\n\t\t1 : 1\n\taction b\n\t\t1 : 1\nstate 1\n", "counts the choices")]
    [InlineData("state 0\n\taction a\n\t\t2 : 1\nstate 1\n", "each target")]
    [InlineData("state 0 init [1]\nstate 1\n", "has the form")]
    [InlineData("state 1\nstate 0\n", "without gaps")]
    public void The_strict_drn_reader_refuses(string states, string rule)
    {
        var path = _folder.Write("model.drn", DrnHeader + states);
        Assert.Contains(rule, Assert.Throws<InvalidDataException>(() => StrictDrnReader.Read(path)).Message);
    }

    /// <summary>Writes a model and its quotient in each format that can hold them, and returns the formats whose strict reader read both.</summary>
    private static List<FileFormat> Judge(StateSpace model)
    {
        var quotient = model.Minimize().Quotient;
        FileFormat[] formats = [FileFormat.Storm, FileFormat.Drn];
        return [.. formats.Where(format => IsWritten(quotient, format) & IsWritten(model, format))];
    }

    private static bool IsWritten(StateSpace model, FileFormat format)
    {
        using var folder = new Folder();
        var path = folder[format == FileFormat.Drn ? "out.drn" : "out.tra"];
        List<string> warnings = [];
        try
        {
            model.Save(path, new() { Format = format, Notify = warnings.Add });
        }
        catch (ModelFileException refusal) when (refusal.Message.Contains("without losing meaning"))
        {
            return false;
        }

        // Fractions stay where the input had them, and the writer says that Storm misreads them.
        if (warnings.Exists(warning => warning.Contains("takes 1/3 for 1")))
        {
            Assert.Contains("is a decimal", Assert.Throws<InvalidDataException>(() => StrictExplicitReader.Read(path)).Message);
            return true;
        }

        Assert.Equal(model.StateCount, format == FileFormat.Drn ? StrictDrnReader.Read(path) : StrictExplicitReader.Read(path));
        return true;
    }

    private void AssertWritten(params (string, string)[] files) =>
        Assert.Equal([FileFormat.Storm, FileFormat.Drn], Judge(StateSpace.Open(new Example("", files).Save(_folder))));
}
