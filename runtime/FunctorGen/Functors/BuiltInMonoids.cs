using System.ComponentModel;

namespace FunctorGen.Functors;

/// <summary><c>(N, max)</c> and <c>2</c>, on the ranks of the numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NaturalMax : IMonoid<long>
{
    long IMonoid<long>.Zero => 0;

    long IMonoid<long>.Add(long left, long right) => Branchless.Max(left, right);
}

/// <summary><c>(Z, max)</c> and <c>(R, max)</c>, on the ranks of the numbers. The zero is minus infinity.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Max : IMonoid<long>
{
    long IMonoid<long>.Zero => long.MinValue;

    long IMonoid<long>.Add(long left, long right) => Branchless.Max(left, right);
}

/// <summary><c>(Z, min)</c> and <c>(R, min)</c>, on the ranks of the numbers. The zero is infinity.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Min : IMonoid<long>
{
    long IMonoid<long>.Zero => long.MaxValue;

    long IMonoid<long>.Add(long left, long right) => ~Branchless.Max(~left, ~right);
}

/// <summary><c>(Word, or)</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WordOr : IMonoid<ulong>
{
    ulong IMonoid<ulong>.Zero => 0;

    ulong IMonoid<ulong>.Add(ulong left, ulong right) => left | right;
}

/// <summary><c>(Word, and)</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct WordAnd : IMonoid<ulong>
{
    ulong IMonoid<ulong>.Zero => ulong.MaxValue;

    ulong IMonoid<ulong>.Add(ulong left, ulong right) => left & right;
}
