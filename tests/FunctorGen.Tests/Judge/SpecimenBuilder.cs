namespace FunctorGen.Tests.Judge;

/// <summary>Collects the declarations of one specimen.</summary>
internal sealed class SpecimenBuilder(int number, TypeKind stateKind)
{
    private const string LinkProperty = "public S? Next { get; set; }";

    private readonly List<string> _declarations = [];
    private readonly List<string> _productions = [stateKind.Name];
    private bool _mayBeRefused;
    private int _names;

    public TypeKind StateKind => stateKind;

    public Member Member(MemberKind kind, Value value)
    {
        var member = new Member($"M{++_names}", kind, Declared(kind.Value ?? value));
        _declarations.Add(member.Expand(kind.Support));
        _productions.Add(kind.Value is null ? $"{kind.Name}: {value.Name}" : kind.Name);
        return member;
    }

    public Value Container(ContainerKind kind, Value item) => kind.Of(Declared(item), ++_names);

    public Value Nested(TypeKind kind, List<Member> members)
    {
        var type = new ComposedType($"N{++_names}", kind, [.. members, .. TypeParameterOf(kind)]);
        var first = type.Creation(value => value.First);
        var second = type.OtherCase ?? type.Creation(value => value.Second);
        return new($"nested {kind.Name}", type.Reference, first, second) { Support = type.Declarations };
    }

    public Specimen Build(List<Member> members)
    {
        members = [.. members, .. TypeParameterOf(stateKind), .. Link()];

        // A record's constructor that takes just a state would be its copy constructor.
        if (stateKind.IsRecord && members.FindAll(member => member.IsParameter) is [{ Value.Type: "S?" or "S<T>?" }])
        {
            members.Add(Member(MemberKinds.Parameter, Values.Integer));
        }

        var state = new ComposedType("S", stateKind, members, "[Functor]\n", LinkProperty);
        var source = $"""
            namespace Case{number};
            {state.Declarations}
            {string.Join('\n', _declarations.Where(declaration => declaration != "").Distinct())}
            {Factory(state)}
            """;
        return new($"Case{number}", string.Join("; ", _productions), source, _mayBeRefused);
    }

    private static Member[] TypeParameterOf(TypeKind kind) =>
        kind.Layout == Layout.Generic ? [new("Item", MemberKinds.AutoProperty, Values.Text with { Type = "T" })] : [];

    private Member[] Link()
    {
        var kind = stateKind is { IsRecord: true, IsPrimary: true } ? MemberKinds.Parameter : MemberKinds.AutoProperty;
        var type = stateKind.Layout == Layout.Generic ? "S<T>?" : "S?";
        return stateKind.HasCases ? [] : [new("Next", kind, new("link", type, "null", "null"))];
    }

    private Value Declared(Value value)
    {
        _declarations.Add(value.Support);
        _mayBeRefused |= value.MayBeRefused;
        return value;
    }

    /// <summary>The root's link is null, a chain or a cycle. Children are chains of leaves, which hold no children.</summary>
    private string Factory(ComposedType state)
    {
        var type = state.Reference;
        var root = (number % 3) switch
        {
            0 => "Make(false)",
            1 => $"Link(Make(false), Link(Make(false), {state.OtherCase ?? "null"}))",
            _ => "Make(false) is var root ? Link(root, Link(Make(false), root)) : root",
        };
        return $$"""
            public static class Factory
            {
                public static {{type}} Root() => {{root}};
                public static {{type}} Leaf() => Make(true);
                static {{type}} Make(bool isLeaf) => {{state.Creation(value => value.First)}};
                static {{type}}? Child(bool isLeaf, int index) => isLeaf ? null : Children(false)[index];
                static {{type}}[] Children(bool isLeaf) => isLeaf ? [] : [Leaf(), Link(Leaf(), Link(Leaf(), Leaf()))];
            }
            """;
    }
}
