using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>Automata in AT&amp;T text.</summary>
public sealed class AttTests
{
    [Theory]
    [InlineData("5 1 7\n5 2 8\n1\n2\n", "0\t1\t7\n0\t1\t8\n1\n")]
    [InlineData("0\t1\ta\t@0@\t1.0\t\n0\t2\tb\t@0@\t1\n1\t0.000\n2\n", "0\t1\ta\t@0@\t1.0\n0\t1\tb\t@0@\t1\n1\t0.000\n")]
    [InlineData("0 1 a a\n0 2 b b\n1 1\n2 2\n", "0\t1\ta\ta\n0\t2\tb\tb\n1\t1\n2\t2\n")]
    [InlineData("0\t1\t \t \n1\n", "0\t1\t \t \n1\n")]
    [InlineData("0 1 a\n1\n--\n--\n0 1 b\n1 2 a\n2\n--\n0 1 a\n1\n", "0\t1\ta\n1\n--\n--\n0\t1\tb\n1\t2\ta\n2\n--\n0\t1\ta\n1\n")]
    [InlineData("0 Infinity\n1 2 a\n2\n", "0\tInfinity\n1\t2\ta\n2\n")]
    [InlineData("2000000000 7 a\n7\n", "0\t1\ta\n1\n")]
    public void A_quotient_keeps_the_spelling_of_its_file(string text, string quotient) => Assert.Equal(new(0, quotient, ""), Run(text, "minimize"));

    [Theory]
    [InlineData("0 1 1\n0 2 2\n1 3 1\n2 3 1\n2 4 2\n4 4 1\n9 3 2\n3\n", "0\t1\t1\n0\t1\t2\n1\t2\t1\n2\n")]
    [InlineData("0 1 1\n1 0 1\n", "")]
    public void By_language_only_useful_states_are_left(string text, string quotient) =>
        Assert.Equal(quotient, Run(text, "minimize", "-e", "language", "--reachable").Output);

    [Fact]
    public void An_empty_file_gets_a_warning() => Assert.Contains("the file is empty", Run("", "minimize").Error);

    [Fact]
    public void Final_weights_count_under_language_equivalence() =>
        Assert.Equal("Block 0: 0\nBlock 1: 1, 3\nBlock 2: 2\nBlock 3: 4\n", Run("0 1 a\n0 2 b\n0 3 c\n3 4 d\n1 2\n2 3\n3 2.0\n", "refine", "-e", "language").Output);

    [Theory]
    [InlineData("acceptor", "Block 0: 0, 1\nBlock 1: 2\n")]
    [InlineData("transducer", "Block 0: 0\nBlock 1: 1\nBlock 2: 2\n")]
    public void Four_columns_are_read_as_the_user_says(string kind, string blocks) =>
        Assert.Equal(blocks, Run("0 2 a 1\n1 2 a 01\n2\n", "refine", "--machine", kind).Output);

    [Fact]
    public void The_states_of_several_automata_have_their_places_in_their_names() =>
        Assert.Equal("Block 0: 1.0, 2.0\nBlock 1: 1.1, 2.5\n", Run("0 1 a\n1\n--\n0 5 a\n5\n", "refine").Output);

    [Theory]
    [InlineData("0 1 a\nx 1 a\n", "2:1: expected the number of a state")]
    [InlineData("0 -1 a\n", "1:3: expected the number of a state")]
    [InlineData("0 1 a\n0 1 a b 1\n", "2:5: an arc of an acceptor has a label")]
    [InlineData("0 1 a b heavy\n", "1:5: 'heavy' is not a number")]
    [InlineData("0 1 a\n1 x\n", "2:3: 'x' is not a number")]
    public void A_mistake_has_its_place(string text, string message) => Assert.StartsWith($"<stdin>:{message}", Run(text, "refine").Error);

    [Fact]
    public void An_automaton_goes_to_and_from_other_formats()
    {
        using var folder = new Folder();
        var dfa = Example.All["dfa"].Save(folder);
        ToolRun.Of("minimize", dfa, "-o", folder["small.fst.txt"]);

        Assert.Equal("0\t1\t0\n0\t0\t1\n1\n", folder.Read("small.fst.txt"));
        Assert.Equal("equivalent\n", ToolRun.Of("compare", dfa, folder["small.fst.txt"], "-e", "language").Output);
        Assert.Contains("without losing meaning", ToolRun.Of("minimize", folder["small.fst.txt"], "--to", "aut").Error);
    }

    private static ToolRun Run(string text, string command, params string[] options) => ToolRun.Piped(text, [command, "-", "--format", "att", .. options]);
}
