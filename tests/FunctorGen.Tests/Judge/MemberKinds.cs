namespace FunctorGen.Tests.Judge;

/// <summary>The grammar's ways to declare a member.</summary>
internal static class MemberKinds
{
    public static readonly MemberKind AutoProperty = new("auto property", "public $T $M { get; set; }", Filling.ObjectInitializer);

    public static readonly MemberKind Parameter = new("parameter", "", Filling.Parameter);

    public static readonly MemberKind[] All =
    [
        AutoProperty,
        Parameter with { Name = "captured parameter", Uses = "public $T Read$M() => $p;" },
        new("public field", "public $T $M;", Filling.ObjectInitializer),
        new("readonly field", "public readonly $T $M;", Filling.Constructor),
        new("init", "public $T $M { get; init; }", Filling.ObjectInitializer),
        new("required", "public required $T $M { get; init; }", Filling.ObjectInitializer),
        new("get-only", "public $T $M { get; }", Filling.Constructor),
        new("private setter", "public $T $M { get; private set; }", Filling.Constructor),
        new("internal field", "internal $T $M;", Filling.ObjectInitializer),
        new("internal property", "internal $T $M { get; set; }", Filling.ObjectInitializer),
        new("protected property", "protected $T $M { get; set; }", Filling.Constructor, "public $T Read$M() => $M;")
        {
            NeedsClass = true,
        },
        Backed("property with a field", "public $T $M { get => $f; set => $f = value; }"),
        Backed("ref property", "public ref $T $M => ref $f;") with { NeedsClass = true },
        Backed("field returned from a method", "public $T Read$M() => $f;"),
        new("field keyword", "public $T $M { get; set => field = value; }", Filling.ObjectInitializer),
        new("field keyword with a check", "public int $M { get; set => field = Math.Max(value, 0); }", Filling.ObjectInitializer)
        {
            Value = Values.Integer,
        },
        new(
            "partial property",
            "public partial $T $M { get; set; }",
            Filling.ObjectInitializer,
            "public partial $T $M { get => field; set => field = value; }"),
        new("explicit interface property", "int I$M.$M { get; set; }", Filling.None)
        {
            Value = Values.Integer,
            Interface = "I$M",
            Support = "public interface I$M { int $M { get; set; } }",
        },
        NotLoaded(Values.Text),
        NotLoaded(Values.PlainObject),
        NotLoaded(Values.State),
        new("ICollection initialized with a set", "public $T $M { get; set; } = new HashSet<string>();", Filling.ObjectInitializer)
        {
            Value = new("tags", "ICollection<string>", "new HashSet<string> { \"x\", \"y\" }", "new HashSet<string>()"),
        },
        new("get-only list with a collection expression", "public List<int> $M { get; } = [1, 5];", Filling.None)
        {
            Value = Values.Integer,
        },
        Ignored("ignored property", "public $T $MNoData { get; set; }"),
        Ignored("ignored field", "public $T $MNoData;"),
    ];

    private static MemberKind Backed(string name, string uses) =>
        new(name, "private $T $f;", Filling.Constructor, uses) { Target = "$f" };

    private static MemberKind NotLoaded(Value value) =>
        new($"null! {value.Name}", "public $T $M { get; set; } = null!;", Filling.None) { Value = value };

    private static MemberKind Ignored(string name, string storage) =>
        new(name, $"[FunctorIgnore] {storage}", Filling.ObjectInitializer) { Target = "$MNoData" };
}
