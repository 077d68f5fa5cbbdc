using FunctorGen.Language;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Language;

public class FunctorParserTests
{
    [Theory]
    [InlineData("2 x P X^{a,b}", "2 x ((P X)^{a,b})")]
    [InlineData("6 x P(Nx(DX))", "6 x (P(N x (D X)))")]
    [InlineData("N+XxX", "N + (X x X)")]
    [InlineData("R^X", "R^(X)")]
    [InlineData("R^2", "R^2")]
    [InlineData("2^X^2", "(2^(X))^2")]
    [InlineData("N × (Word, or)^(4×X×X)", "N x ((Word, or)^(4 x X x X))")]
    [InlineData("Z×( Z ,max )^(4×X)", "Z x ((Z, max)^(4 x X))")]
    [InlineData("PPListX", "P(P(List X))")]
    [InlineData("X^2xX", "(X^2) x X")]
    [InlineData("{ x , X }\n+ 1", "{x,X} + 1")]
    [InlineData("P R^X", "P(R^(X))")]
    public void Operators_bind_as_documented(string text, string bracketed) =>
        Assert.Equal(bracketed, FunctorPrinter.Print(FunctorParser.Parse(text), bracketAll: true));

    [Theory]
    [InlineData("", 0, "the functor ends")]
    [InlineData("2 x", 3, "the functor ends")]
    [InlineData("P(N x X", 1, "never closed")]
    [InlineData("P X)", 3, "found ')'")]
    [InlineData("N X", 2, "found 'X'")]
    [InlineData("N * X", 2, "found '*'")]
    [InlineData("X^X", 2, "is no monoid")]
    [InlineData("X^", 2, "after '^'")]
    [InlineData("X^{a,a}", 5, "twice")]
    [InlineData("X^{a b}", 3, "not one name")]
    [InlineData("{a,", 0, "never closed")]
    [InlineData("{}", 1, "missing")]
    [InlineData("X^0", 2, "from 1")]
    [InlineData("99999999999 x X", 0, "from 1")]
    [InlineData("2 x Bag X", 4, "did you mean 'B'?")]
    [InlineData("Lsit X", 0, "did you mean 'List'?")]
    [InlineData("N x (N, mxa)^X", 4, "did you mean '(N, max)'?")]
    [InlineData("3^X", 0, "no known monoid")]
    [InlineData("(N, max)", 0, "needs '^'")]
    public void A_mistake_has_its_place_and_cause(string text, int start, string cause)
    {
        var mistake = Assert.Throws<FunctorSyntaxException>(() => FunctorParser.Parse(text));
        Assert.Equal(start, mistake.Start);
        Assert.Contains(cause, mistake.Message);
    }

    [Theory]
    [InlineData("(", "X", ")")]
    [InlineData("P", "X", "")]
    [InlineData("", "X", "^2")]
    public void Deep_nesting_is_refused(string before, string core, string after)
    {
        var text = string.Concat(Enumerable.Repeat(before, 100_000)) + core + string.Concat(Enumerable.Repeat(after, 100_000));
        Assert.Equal(SyntaxFault.TooDeep, Assert.Throws<FunctorSyntaxException>(() => FunctorParser.Parse(text)).Fault);
    }

    [Fact]
    public void The_deepest_functor_prints_as_one_that_parses()
    {
        var deepest = FunctorParser.Parse(string.Concat(Enumerable.Repeat("R^", FunctorParser.MaxDepth - 1)) + "X");
        Assert.Equal(FunctorParser.MaxDepth, FunctorParser.Parse(deepest.ToString()).Depth);
    }

    [Fact]
    public void Printing_keeps_the_structure() => RandomShapes.All.ForAll(300, shape =>
    {
        var functor = FunctorParser.Parse(shape.ToString());
        Assert.Equal(functor.Nodes().Select(node => node.Kind), FunctorParser.Parse(functor.ToString()).Nodes().Select(node => node.Kind));
    });
}
