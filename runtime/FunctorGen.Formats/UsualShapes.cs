using FunctorGen.Engine;
using FunctorGen.Language;
using FunctorGen.Models;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>
/// Generated kernels for the functors that files usually have; any other is interpreted. A kernel depends only on the layout,
/// so the one for <c>N x R^X</c> serves <c>{a,b} x D X</c> too. The records exist only to have their kernels generated.
/// </summary>
internal static partial class UsualShapes
{
    private const int MostUnrolled = 8;

    public static Refiner RefinerFor(Schema schema) => Generated(Layout(schema.Root)) ?? Refiner.Interpreting(schema);

    /// <summary>A text that is the same for two functors when one kernel serves both.</summary>
    internal static string Layout(Functor node) => node.Kind switch
    {
        FunctorKind.State => "x",
        FunctorKind.Number or FunctorKind.Finite => "c",
        FunctorKind.Product => string.Concat(node.Children.Select(Layout)),
        FunctorKind.Exponent when node is { Size: <= MostUnrolled, Element.Children: [] } => string.Concat(Enumerable.Repeat(Layout(node.Element), node.Size)),
        FunctorKind.List => $"[{Layout(node.Element)}]",
        _ when node.IsCollection => $"{BasicName(node.Basic)}{node.Index}({Layout(node.Element)})",
        _ => "?",
    };

    internal static Refiner? Generated(string layout) => layout switch
    {
        "cx" => Of<Lasso>(),
        "cxx" => Of<Dfa2>(),
        "cxxx" => Of<Dfa3>(),
        "cxxxx" => Of<Dfa4>(),
        "P0(x)" => Of<Graph>(),
        "cP2(x)" => Of<Kripke>(),
        "cB2(x)" => Of<ColouredGraph>(),
        "S0(x)" => Of<Chain>(),
        "cS2(x)" => Of<LabelledChain>(),
        "cS2(cx)" => Of<WeightedAutomaton>(),
        "P0(cx)" => Of<Lts>(),
        "P0(cS3(x))" => Of<Segala>(),
        "cP2(cS5(x))" => Of<Mdp>(),
        "cP2(cS5(cx))" => Of<RewardMdp>(),
        "cP2(cx)" => Of<Nfa>(),
        "cP2(c[x])" => Of<Trees>(),
        "cP2(c[c]x)" => Of<TreeContexts>(),
        "cP2(cxx)" => Of<Trees2>(),
        "cP2(cxxx)" => Of<Trees3>(),
        "cP2(cxxxx)" => Of<Trees4>(),
        "cP2(cxxxxx)" => Of<Trees5>(),
        "cM2(cx)" => Of<MaxTrees1>(),
        "cM2(cxx)" => Of<MaxTrees2>(),
        "cM2(cxxx)" => Of<MaxTrees3>(),
        "cM2(cxxxx)" => Of<MaxTrees4>(),
        "cM2(cxxxxx)" => Of<MaxTrees5>(),
        "cW2(cx)" => Of<WordTrees1>(),
        "cW2(cxx)" => Of<WordTrees2>(),
        "cW2(cxxx)" => Of<WordTrees3>(),
        "cW2(cxxxx)" => Of<WordTrees4>(),
        "cW2(cxxxxx)" => Of<WordTrees5>(),
        _ => null,
    };

    private static char BasicName(BasicFunctorKind kind) => kind switch
    {
        BasicFunctorKind.Powerset => 'P',
        BasicFunctorKind.Bag => 'B',
        BasicFunctorKind.NumberSums => 'S',
        BasicFunctorKind.NaturalMax => 'M',
        BasicFunctorKind.WordOr => 'W',
        _ => '?',
    };

    private static Refiner Of<T>()
        where T : IFunctorState<T> => T.Model.Refiner;

    [Functor("N x X")]
    private sealed partial record Lasso(int Output, int Next);

    [Functor("N x X^2")]
    private sealed partial record Dfa2(int Output, int[] Next);

    [Functor("N x X^3")]
    private sealed partial record Dfa3(int Output, int[] Next);

    [Functor("N x X^4")]
    private sealed partial record Dfa4(int Output, int[] Next);

    [Functor("P X")]
    private sealed partial record Graph(int[] Next);

    [Functor("N x P X")]
    private sealed partial record Kripke(int Label, int[] Next);

    [Functor("N x B X")]
    private sealed partial record ColouredGraph(int Colour, int[] Next);

    [Functor("R^X")]
    private sealed partial record Chain((int, int)[] Next);

    [Functor("N x R^X")]
    private sealed partial record LabelledChain(int Label, (int, int)[] Next);

    [Functor("N x R^(N x X)")]
    private sealed partial record WeightedAutomaton(int Output, (int, int, int)[] Next);

    [Functor("P(N x X)")]
    private sealed partial record Lts((int, int)[] Next);

    [Functor("P(N x R^X)", Decompose = true)]
    private sealed partial record Segala((int, (int, int)[])[] Choices);

    [Functor("N x P(N x R^X)", Decompose = true)]
    private sealed partial record Mdp(int Label, (int, (int, int)[])[] Choices);

    [Functor("N x P(N x R^(N x X))", Decompose = true)]
    private sealed partial record RewardMdp(int Label, (int, (int, int, int)[])[] Choices);

    [Functor("N x P(N x X)")]
    private sealed partial record Nfa(int Output, (int, int)[] Next);

    [Functor("N x P(N x List X)", Decompose = true)]
    private sealed partial record Trees(int Output, (int, int[])[] Rules);

    [Functor("N x P(N x List N x X)")]
    private sealed partial record TreeContexts(int Output, (int, int[], int)[] Uses);

    [Functor("N x P(N x X^2)", Decompose = true)]
    private sealed partial record Trees2(int Output, (int, int[])[] Rules);

    [Functor("N x P(N x X^3)", Decompose = true)]
    private sealed partial record Trees3(int Output, (int, int[])[] Rules);

    [Functor("N x P(N x X^4)", Decompose = true)]
    private sealed partial record Trees4(int Output, (int, int[])[] Rules);

    [Functor("N x P(N x X^5)", Decompose = true)]
    private sealed partial record Trees5(int Output, (int, int[])[] Rules);

    [Functor("N x (N, max)^(N x X^1)")]
    private sealed partial record MaxTrees1(int Output, (int, int[], int)[] Rules);

    [Functor("N x (N, max)^(N x X^2)", Decompose = true)]
    private sealed partial record MaxTrees2(int Output, (int, int[], int)[] Rules);

    [Functor("N x (N, max)^(N x X^3)", Decompose = true)]
    private sealed partial record MaxTrees3(int Output, (int, int[], int)[] Rules);

    [Functor("N x (N, max)^(N x X^4)", Decompose = true)]
    private sealed partial record MaxTrees4(int Output, (int, int[], int)[] Rules);

    [Functor("N x (N, max)^(N x X^5)", Decompose = true)]
    private sealed partial record MaxTrees5(int Output, (int, int[], int)[] Rules);

    [Functor("N x (Word, or)^(N x X^1)")]
    private sealed partial record WordTrees1(int Output, (int, int[], int)[] Rules);

    [Functor("N x (Word, or)^(N x X^2)", Decompose = true)]
    private sealed partial record WordTrees2(int Output, (int, int[], int)[] Rules);

    [Functor("N x (Word, or)^(N x X^3)", Decompose = true)]
    private sealed partial record WordTrees3(int Output, (int, int[], int)[] Rules);

    [Functor("N x (Word, or)^(N x X^4)", Decompose = true)]
    private sealed partial record WordTrees4(int Output, (int, int[], int)[] Rules);

    [Functor("N x (Word, or)^(N x X^5)", Decompose = true)]
    private sealed partial record WordTrees5(int Output, (int, int[], int)[] Rules);
}
