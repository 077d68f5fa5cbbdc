using Microsoft.CodeAnalysis;

namespace FunctorGen.Tests.Generator;

/// <summary>Our generator cannot see what others add. A clean build must still tell states apart, and never throw.</summary>
public class OtherGeneratorTests
{
    private const string Mvvm = "using CommunityToolkit.Mvvm.ComponentModel; using CommunityToolkit.Mvvm.Input;\n";

    [Theory]
    [InlineData("", "[ObservableProperty] private string? _title;", 2)]
    [InlineData("(\"P X x N\")", "[ObservableProperty] private string? _title; [RelayCommand] void Save() { }", 2)]
    [InlineData("(\"P X\")", "[ObservableProperty, FunctorIgnore] private string? _title;", 1)]
    public void An_observable_property_is_read(string functor, string members, int blocks) =>
        Screen(functor, members).HasBlocks(blocks);

    [Fact]
    public void An_observable_property_without_a_factor_is_reported() =>
        Screen("(\"P X\")", "[ObservableProperty] private string? _title;").Reports("FG0018", "'_title'");

    [Theory]
    [InlineData("class")]
    [InlineData("struct")]
    [InlineData("record")]
    public void A_value_object_is_a_label_or_a_key(string kind)
    {
        var vogen = UserProject.GeneratorsIn("Vogen.dll");
        var id = $"[Vogen.ValueObject<int>(conversions: Vogen.Conversions.None)] public partial {kind} Id;";
        new UserProject($"{id} [Functor] partial record S(Id Id, S? Next);", "new(Id.From(1), null), new(Id.From(2), null), new(Id.From(1), null)", vogen).HasBlocks(2);
        new UserProject($"{id} [Functor] partial record S([property: StateKey] Id Id, Id Next);", "new(Id.From(1), Id.From(2)), new(Id.From(2), Id.From(1))", vogen).HasBlocks(1);
    }

    [Theory]
    [InlineData("FG0018", "'S.Title'", "[Functor] partial class S { public S? Next { get; set; } }", "partial class S { public string? Title { get; set; } }")]
    [InlineData("FG0018", "'Tag.Value'", "[Functor] partial record S(Tag T, S? Next); partial class Tag;", "partial class Tag { public long Value { get; set; } }")]
    [InlineData("FG0010", "'S.Title'", "[Functor(\"X x N\")] partial class S { public int Next { get; set; } }", "partial class S { public long Title { get; set; } }")]
    [InlineData("FG0010", "'Colour'", "[Functor] partial record S(Colour C, S? Next);", "enum Colour { Red, Blue }")]
    [InlineData("FG0010", "'Tag.Equals'", "[Functor(\"N x X\")] partial record S(Tag T, int Next); partial class Tag;", "partial class Tag { public override bool Equals(object? o) => true; public override int GetHashCode() => 0; }")]
    [InlineData("FG0010", "'C'", "[Functor] abstract partial record S; record A : S; record B(S Next) : S;", "record C : S;")]
    public void What_any_other_generator_adds_is_named(string id, string words, string source, string added) =>
        new UserProject(source, others: [new Adding(added).AsSourceGenerator()]).Reports(id, words);

    [Fact]
    public void Generated_code_that_holds_no_data_changes_nothing() => new UserProject(
        "[Functor] partial record S(long Label, S? Next);",
        "new(1, null), new(2, null)",
        [new Adding("partial record S { public long Twice => 2 * Label; }").AsSourceGenerator()]).HasBlocks(2);

    private static UserProject Screen(string functor, string members) => new(
        $$"""{{Mvvm}}[Functor{{functor}}] partial class S : ObservableObject { public List<S> Kids { get; } = []; {{members}} }""",
        """new() { Title = "a" }, new() { Title = "b" }""",
        UserProject.GeneratorsIn("CommunityToolkit.Mvvm.SourceGenerators.dll"));

    private sealed class Adding(string source) : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(context.CompilationProvider, (output, _) => output.AddSource("Added.g.cs", $"#nullable enable\n{source}"));
    }
}
