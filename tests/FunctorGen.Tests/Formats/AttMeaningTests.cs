using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>A quotient in AT&amp;T text means to each tool what its input did, or a message says why not.</summary>
public sealed class AttMeaningTests
{
    private const string Identity = "@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@";
    private const string TwoStarts = "1\t2\tb\tb\n0\t1\ta\ta\n2\n";

    [Fact]
    public void Both_starts_are_kept_and_named()
    {
        var run = Run(TwoStarts, "minimize");

        Assert.Equal(TwoStarts, run.Output);
        Assert.Contains("state 1 is taken as initial", run.Error);
        Assert.Contains("HFST and foma start at state 0", run.Error);
    }

    [Fact]
    public void A_start_that_is_dropped_gets_a_warning() =>
        Assert.Contains("which is not in the quotient", Run(TwoStarts, "minimize", "--reachable").Error);

    [Fact]
    public void An_empty_language_gets_no_line_that_foma_takes_for_a_final_state() =>
        Assert.Equal("", Run("0 1 a a\n2 3 b b\n3\n", "minimize", "-e", "language").Output);

    [Theory]
    [InlineData("0 1 a a 1.0\n1 0.0\n", "0 1 a a 0.0\n1 1.0\n", "weights count as part of the letters")]
    [InlineData("0 1 a x\n1 2 b @0@\n2\n", "0 1 a @0@\n1 2 b x\n2\n", "output symbols count as part of the letters")]
    [InlineData("0 1 a a\n1\n", "0 1 @P.f.x@ @P.f.x@\n1 2 a a\n2\n", "flag diacritics count as letters")]
    public void A_difference_says_what_the_letters_are(string first, string second, string caveat)
    {
        using var folder = new Folder();
        string[] compare = ["compare", folder.Write("first.att", first), folder.Write("second.att", second)];

        Assert.Contains(caveat, ToolRun.Of(compare).Output);
        Assert.Contains(caveat, ToolRun.Of([.. compare, "-e", "language"]).Error);
    }

    [Theory]
    [InlineData("0 1 1 1 0.6931\n0 2 1 1 0.6931\n1\n2\n", "0\t1\t1\t1\t0.6931\n0\t1\t1\t1\t0.6931\n1\n")]
    [InlineData("0 2 a a 1\n1 2 a a 1\n1 2 a a 1\n2\n", "0\t2\ta\ta\t1\n1\t2\ta\ta\t1\n1\t2\ta\ta\t1\n2\n")]
    public void Repeated_arcs_get_a_warning_or_stay(string text, string kept)
    {
        Assert.Contains("--keep-repeated-arcs", Run(text, "minimize").Error);
        Assert.Equal(new(0, kept, ""), Run(text, "minimize", "--keep-repeated-arcs"));
    }

    [Fact]
    public void An_arc_of_infinite_weight_is_none() =>
        Assert.Equal("0\t1\t2\t0.5\n1\n", Run("0 1 1 Infinity\n0 2 2 0.5\n1\n2\n", "minimize", "-e", "language", "--reachable").Output);

    [Theory]
    [InlineData(Identity, "a\ta")]
    [InlineData("@_UNKNOWN_SYMBOL_@\tb", "b\tc")]
    [InlineData(Identity, "@U.f.x@\t@U.f.x@")]
    public void A_symbol_stays_known_beside_a_wildcard(string wildcard, string useless) => Assert.Equal(
        $"0\t1\t{wildcard}\n1\n2\t2\t{useless}\n",
        Run($"0\t1\t{wildcard}\n0\t2\t{useless}\n1\n", "minimize", "-e", "language", "--reachable").Output);

    [Theory]
    [InlineData("0\n0\t1\ta\ta\n1\n")]
    [InlineData("0\t1\n0\t1\ta\ta\n1\n")]
    [InlineData("0 1 1 1\n1\n")]
    [InlineData("3 0.5\n4\n3 4 a\n")]
    public void The_content_shows_the_format(string text)
    {
        using var folder = new Folder();

        Assert.Equal(Run(text, "refine"), ToolRun.Piped(text, "refine", "-"));
        Assert.Equal(Run(text, "refine"), ToolRun.Of("refine", folder.Write("automaton.txt", text)));
    }

    [Theory]
    [InlineData("0\t1\ta\t0.0\n1\t2\tb\tc\t0.0\n2\t3\t\td\t0.0\n3\t0.0\n")]
    [InlineData("0\t1\ta\t\n1\t2\tb\tc\n2\n")]
    public void An_empty_column_stays(string text) => Assert.Equal(new(0, text, ""), Run(text, "minimize"));

    [Fact]
    public void Mixed_columns_are_an_error_about_columns() =>
        Assert.Contains("need the same columns", Run("0\t1\ta\n1\t2\tb\tc\n2\n", "minimize").Error);

    [Theory]
    [InlineData("@0@", "<eps>")]
    [InlineData("<eps>", "ε")]
    [InlineData("ε", "@0@")]
    [InlineData("\t\t0", "@_EPSILON_SYMBOL_@")]
    [InlineData("0", "<eps>")]
    public void Any_spelling_hides_epsilon(string label, string given)
    {
        var run = Run($"0\t1\t{label}\n1\t2\t1{(label[0] == '\t' ? "\t1" : "")}\n2\n", "refine", "-e", "branching", "--tau", given);

        Assert.Equal(new(0, "Block 0: 0, 1\nBlock 1: 2\n", ""), run);
    }

    [Theory]
    [InlineData("a\t@0@", "a\t<eps>", false)]
    [InlineData("a\t@0@", "a\tε", false)]
    [InlineData("a\t@_SPACE_@", "a\t ", false)]
    [InlineData("a\t0.5", "a\t0.50", false)]
    [InlineData("a\ta\t0.3", "a\ta\t0.30000000000000004", false)]
    [InlineData("a\ta\t0.5", "a\ta\t0.50", true)]
    [InlineData("a\ta\t1200", "a\ta\t1.2e+3", true)]
    [InlineData("a\ta\t1e-9", "a\ta\t+0.000000001000000000000000000000", true)]
    [InlineData("a\ta", "a\ta\t-0.0", true)]
    public void Spellings_are_one_label_only_if_every_tool_says_so(string first, string second, bool areOne) =>
        Assert.Equal(areOne ? 0 : 1, Run($"0\t2\t{first}\n1\t2\t{second}\n2\n", "compare", "0", "1").Status);

    [Fact]
    public void A_quotient_whose_columns_mislead_gets_a_warning() =>
        Assert.Contains("--machine acceptor", Run("0 1 a 1\n2 1 b\n1\n", "minimize", "--reachable").Error);

    [Fact]
    public void Many_different_weights_keep_their_bytes()
    {
        var text = string.Concat(Enumerable.Range(0, 200_000).Select(state => $"{state}\t{state + 1}\ta\tb\t{state % 150_000}.50\n"));

        Assert.Equal(text, Run(text, "minimize").Output);
    }

    private static ToolRun Run(string text, string command, params string[] options) =>
        ToolRun.Piped(text, [command, "-", "--format", "att", .. options]);
}
