namespace FunctorGen.Extensibility;

internal static class MonoidLaws
{
    public static IEnumerable<LawViolation> Violations<T>(IMonoid<T> monoid, T[] samples)
    {
        static bool Differ(T left, T right) => !EqualityComparer<T>.Default.Equals(left, right);
        foreach (var a in samples)
        {
            if (Differ(monoid.Add(a, monoid.Zero), a))
            {
                yield return new("zero", $"{a} + {monoid.Zero} = {monoid.Add(a, monoid.Zero)}");
            }

            if (monoid is IGroup<T> group && Differ(group.Add(a, group.Negate(a)), group.Zero))
            {
                yield return new("negation", $"{a} + {group.Negate(a)} = {group.Add(a, group.Negate(a))}, not {group.Zero}");
            }
        }

        foreach (var (a, b) in samples.SelectMany(_ => samples, (a, b) => (a, b)).Where(pair => Differ(monoid.Add(pair.a, pair.b), monoid.Add(pair.b, pair.a))))
        {
            yield return new("commutativity", $"{a} + {b} = {monoid.Add(a, b)}, but {b} + {a} = {monoid.Add(b, a)}");
        }

        foreach (var (a, b, c) in SmallCases.OfLength(samples, 3).Select(triple => (triple[0], triple[1], triple[2])))
        {
            var (left, right) = (monoid.Add(monoid.Add(a, b), c), monoid.Add(a, monoid.Add(b, c)));
            if (Differ(left, right))
            {
                yield return new("associativity", $"({a} + {b}) + {c} = {left}, but {a} + ({b} + {c}) = {right}");
            }

            if (monoid is ICancellativeMonoid<T> && Differ(b, c) && !Differ(monoid.Add(a, b), monoid.Add(a, c)))
            {
                yield return new("cancellation", $"{a} + {b} = {a} + {c}");
            }
        }
    }
}
