using System.ComponentModel;
using FunctorGen.Functors;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

/// <summary>A user's monoid or functor, for the parts of the runtime that no kernel is generated for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UserExtension
{
    private UserExtension(UserFunctor functor) => Functor = functor;

    internal UserFunctor Functor { get; }

    /// <summary>A monoid of any kind.</summary>
    public static UserExtension Monoid<TMonoid, T>(string name)
        where TMonoid : struct, IMonoid<T>
    {
        var syntax = new Extension(name, ExtensionKind.Monoid);
        return new(new UserFunctor(syntax, default(MonoidValued<TMonoid, T>))
        {
            Zero = default(TMonoid).Zero,
            Total = TotalId<TMonoid, T>,
        });
    }

    /// <summary>A functor with a refinement interface.</summary>
    public static UserExtension Refined<TInterface, TLabel, TWeight, TSplit>(string name)
        where TInterface : struct, IRefinementInterface<TLabel, TWeight, TSplit>
    {
        var syntax = new Extension(name, ExtensionKind.Labelled);
        return new(new UserFunctor(syntax, default(Refined<TInterface, TLabel, TWeight, TSplit>)));
    }

    /// <summary>A functor with a canonical form.</summary>
    public static UserExtension Canonical<TForm, TValue>(string name)
        where TForm : struct, ICanonicalForm<TValue>
    {
        var kind = typeof(TValue) == typeof(List<long>) ? ExtensionKind.Sequence : ExtensionKind.Groups;
        return new(new UserFunctor(new(name, kind), default(Canonical<TForm, TValue>))
        {
            Canonicalize = Functors.Canonical<TForm, TValue>.Apply,
        });
    }

    private static int? TotalId<TMonoid, T>(ValueTable table, ReadOnlySpan<int> labels)
        where TMonoid : struct, IMonoid<T>
    {
        var total = LabelValues.Total(default(TMonoid), (T[])table.Values, labels);
        if (EqualityComparer<T>.Default.Equals(total, default(TMonoid).Zero))
        {
            return null;
        }

        return labels.Length == 1 ? labels[0] : ((ValueTable<T>)table).IdOf(total);
    }
}
