using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FunctorGen.Tests.Generator;

public class CachingTests
{
    private const string Source = """
        [Functor("P(2 x X) x (1 + N + X)")] partial record First(Move[] Moves, Step Step) { int Work() => 1; }
        [Functor("P X")] partial record Second(int[] Next);
        ----
        record Move(Side Side, int Target); enum Side { Left, Right }
        abstract record Step; record Halt : Step; record Say(string Text) : Step; record Jump(int To) : Step;
        class Unrelated { }
        """;

    [Theory]
    [InlineData("class Unrelated { }", "class Unrelated { int _field; }", 0)]
    [InlineData("Work() => 1", "Work() => 2", 0)]
    [InlineData("[Functor(\"P(2", "// A comment that moves everything.\n[Functor(\"P(2", 0)]
    [InlineData("\"P X\"", "\"PX\"", 0)]
    [InlineData("\"P X\"", "\"B X\"", 1)]
    [InlineData("int Target", "int Goal", 1)]
    [InlineData("Left, Right", "Right, Left", 1)]
    public void Only_an_edit_that_changes_a_model_reruns_its_output(string before, string after, int reruns)
    {
        var compiled = new Compiled(Source);
        var tree = compiled.Input.SyntaxTrees.Single(candidate => candidate.ToString().Contains(before));
        var edited = compiled.Input.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after), Compiled.ParseOptions, tree.FilePath));
        var steps = compiled.Driver.RunGenerators(edited).GetRunResult().Results[0].TrackedOutputSteps.SelectMany(pair => pair.Value).SelectMany(step => step.Outputs).ToList();
        Assert.Equal((2, reruns), (steps.Count, steps.Count(step => step.Reason != IncrementalStepRunReason.Cached)));
    }
}
