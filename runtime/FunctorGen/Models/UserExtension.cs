using System.ComponentModel;
using FunctorGen.Functors;
using FunctorGen.Language;

namespace FunctorGen.Models;

/// <summary>A user's monoid or functor, for the parts of the runtime that no kernel is generated for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UserExtension
{
    private UserExtension(Extension syntax, IBasicFunctor functor) => (Syntax, Functor) = (syntax, functor);

    internal Extension Syntax { get; }

    internal IBasicFunctor Functor { get; }

    /// <summary>For a monoid: the id in a table of the total of some ids, or null if that is zero.</summary>
    internal Func<ValueTable, ReadOnlySpan<int>, int?>? Total { get; private init; }

    /// <summary>For a monoid: its zero.</summary>
    internal object? Zero { get; private init; }

    /// <summary>For a canonical form: applies it to a value's lists, of which a plain sequence has one.</summary>
    internal Action<List<List<long>>>? Canonicalize { get; private init; }

    /// <summary>A monoid of any kind.</summary>
    public static UserExtension Monoid<TMonoid, T>(string name)
        where TMonoid : struct, IMonoid<T> => new(new(name, ExtensionKind.Monoid), default(MonoidValued<TMonoid, T>))
        {
            Zero = default(TMonoid).Zero,
            Total = static (table, labels) =>
            {
                var total = Numbers.LabelValues.Total(default(TMonoid), (T[])table.Values, labels);
                return EqualityComparer<T>.Default.Equals(total, default(TMonoid).Zero) ? null : labels.Length == 1 ? labels[0] : ((ValueTable<T>)table).IdOf(total);
            },
        };

    /// <summary>A functor with a refinement interface.</summary>
    public static UserExtension Refined<TInterface, TLabel, TWeight, TSplit>(string name)
        where TInterface : struct, IRefinementInterface<TLabel, TWeight, TSplit> =>
        new(new(name, ExtensionKind.Labelled), default(Refined<TInterface, TLabel, TWeight, TSplit>));

    /// <summary>A functor with a canonical form.</summary>
    public static UserExtension Canonical<TForm, TValue>(string name)
        where TForm : struct, ICanonicalForm<TValue> =>
        new(new(name, typeof(TValue) == typeof(List<long>) ? ExtensionKind.Sequence : ExtensionKind.Groups), default(Canonical<TForm, TValue>))
        {
            Canonicalize = Functors.Canonical<TForm, TValue>.Apply,
        };
}
