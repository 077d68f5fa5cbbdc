namespace FunctorGen.Tests.Explanations;

public partial class PictureTests
{
    private const string Hostile = "a\"]; b\\N &lt; <i>`x`|\n#35;";

    private static readonly Minimization<Choice> Result = Choice.Minimize(
    [
        new("p", true, [("go", [("q", 0.5), (Hostile, 0.5)])]),
        new("q", false, []),
        new(Hostile, false, []),
    ]);

    [Fact]
    public void Dot_shows_blocks_and_keeps_text_as_text()
    {
        var dot = Result.ToDot();
        Assert.Contains("""n0 [label="p\nBusy = true", """, dot);
        Assert.Contains("""subgraph cluster1 { label="block 1";""", dot);
        Assert.Contains("""n2 [label="a\"]; b\\N &amp;lt; <i>`x`|\n#35;\nBusy = false", """, dot);
        Assert.Contains("""n3 -> n2 [label="0.5"];""", dot);
    }

    [Fact]
    public void Mermaid_shows_blocks_and_keeps_text_as_text()
    {
        var chart = Result.ToMermaid();
        Assert.Contains("""subgraph b1 ["block 1"]""", chart);
        Assert.Contains("""n2("a#34;#93;#59; b#92;N #38;lt#59; #60;i#62;#96;x#96;#124;#65533;#35;35#59;<br>Busy = false")""", chart);
    }

    [Fact]
    public void A_quotient_has_merged_arrows()
    {
        Assert.Contains("""n2 -->|"1"| n1""", Result.ToMermaid(quotient: true));
        Assert.DoesNotContain("subgraph", Result.ToDot(quotient: true));
    }

    [Functor("2 x P(N x D X)", Decompose = true)]
    private sealed partial record Choice([property: StateKey] string Name, bool Busy, (string Action, (string, double)[] Next)[] Choices);
}
