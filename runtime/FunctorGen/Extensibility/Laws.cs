using FunctorGen.Extensibility;

namespace FunctorGen;

/// <summary>Checks a user's monoid or functor on all small cases, for the user's own tests. Each check gives null if it finds nothing.</summary>
public static class Laws
{
    /// <summary>Checks zero, commutativity and associativity, and cancellation or negation if the monoid claims them.</summary>
    /// <param name="monoid">The monoid.</param>
    /// <param name="samples">Weights to combine, the simplest first. The time is cubic in their number.</param>
    public static LawViolation? CheckMonoid<T>(IMonoid<T> monoid, params IEnumerable<T> samples)
    {
        ArgumentNullException.ThrowIfNull(monoid);
        ArgumentNullException.ThrowIfNull(samples);
        return MonoidLaws.Violations(monoid, [.. samples.Append(monoid.Zero).Distinct()]).FirstOrDefault();
    }

    /// <summary>Checks that <c>Init</c> and <c>Update</c> are coherent, on values of up to four edges.</summary>
    /// <param name="functor">The refinement interface.</param>
    /// <param name="labels">Labels for the edges, the simplest first. With many, fewer edges are tried.</param>
    public static LawViolation? CheckRefinementInterface<TLabel, TWeight, TSplit>(
        IRefinementInterface<TLabel, TWeight, TSplit> functor, params IEnumerable<TLabel> labels)
    {
        ArgumentNullException.ThrowIfNull(functor);
        ArgumentNullException.ThrowIfNull(labels);
        return new CoherenceLaws<TLabel, TWeight, TSplit>(functor).Violations([.. labels]).FirstOrDefault();
    }

    /// <summary>Checks that values with one canonical form still have one when elements are renamed or merged, on lists of up to five elements.</summary>
    public static LawViolation? CheckCanonicalForm(ICanonicalForm<List<long>> functor)
    {
        ArgumentNullException.ThrowIfNull(functor);
        var values = CanonicalFormLaws.Lists(5).Select(list => new[] { list });
        return CanonicalFormLaws.Violations(groups => functor.Canonicalize(groups[0]), values).FirstOrDefault();
    }

    /// <summary>Checks that values with one canonical form still have one when elements are renamed or merged, on up to three short lists.</summary>
    public static LawViolation? CheckCanonicalForm(ICanonicalForm<List<List<long>>> functor)
    {
        ArgumentNullException.ThrowIfNull(functor);
        return CanonicalFormLaws.Violations(functor.Canonicalize, SmallCases.Sequences([.. CanonicalFormLaws.Lists(2)], 3)).FirstOrDefault();
    }
}
