namespace FunctorGen.Language;

internal enum MonoidOperation
{
    Add,
    Max,
    Min,
    Or,
    And,
}

/// <summary>A commutative monoid of weights, as the functor language names it.</summary>
internal sealed record Monoid(string Name, NumberSet Numbers, MonoidOperation Operation, string Total)
{
    public static readonly Monoid Naturals = new("N", NumberSet.Naturals, MonoidOperation.Add, "sum");

    public static readonly Monoid Reals = new("R", NumberSet.Reals, MonoidOperation.Add, "sum");

    public static readonly IReadOnlyList<Monoid> BuiltIn =
    [
        Naturals,
        new("Z", NumberSet.Integers, MonoidOperation.Add, "sum"),
        new("Q", NumberSet.Rationals, MonoidOperation.Add, "sum"),
        Reals,
        new("C", NumberSet.Complex, MonoidOperation.Add, "sum"),
        new("2", NumberSet.Booleans, MonoidOperation.Or, "or"),
        new("(N, max)", NumberSet.Naturals, MonoidOperation.Max, "maximum"),
        new("(Z, max)", NumberSet.Integers, MonoidOperation.Max, "maximum"),
        new("(Z, min)", NumberSet.Integers, MonoidOperation.Min, "minimum"),
        new("(R, max)", NumberSet.Reals, MonoidOperation.Max, "maximum"),
        new("(R, min)", NumberSet.Reals, MonoidOperation.Min, "minimum"),
        new("(Word, or)", NumberSet.Words, MonoidOperation.Or, "bitwise or"),
        new("(Word, and)", NumberSet.Words, MonoidOperation.And, "bitwise and"),
    ];
}
