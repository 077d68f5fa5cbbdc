namespace FunctorGen.Tests.Judge;

/// <summary>Where a type's members are declared.</summary>
internal enum Layout
{
    Alone,
    Generic,
    CaseOfAbstractBase,
    DerivedFromConcreteBase,
    MembersInBase,
}

/// <summary>A way to declare a state or a nested type.</summary>
internal sealed record TypeKind(string Keyword, Layout Layout = Layout.Alone, bool IsPrimary = false, bool IsSealed = false)
{
    public static readonly TypeKind Class = new("class");

    public static readonly TypeKind[] OfStates =
    [
        Class,
        new("class", IsSealed: true),
        new("class", IsPrimary: true),
        new("record"),
        new("record", IsPrimary: true),
        new("record", IsPrimary: true, IsSealed: true),
        .. from keyword in new[] { "class", "record" }
           from layout in Enum.GetValues<Layout>().Except([Layout.Alone])
           select new TypeKind(keyword, layout),
    ];

    public static readonly TypeKind[] OfNestedTypes =
    [
        .. OfStates,
        new("struct"),
        new("struct", IsPrimary: true),
        new("struct", Layout.Generic),
        new("record struct"),
        new("record struct", IsPrimary: true),
    ];

    public bool IsRecord => Keyword.Contains("record");

    public bool IsStruct => Keyword.Contains("struct");

    public bool HasCases => Layout is Layout.CaseOfAbstractBase or Layout.DerivedFromConcreteBase;

    public string Name =>
        $"{(IsSealed ? "sealed " : "")}{(IsPrimary ? "primary " : "")}{Keyword}{(Layout == Layout.Alone ? "" : $" {Layout}")}";
}
