using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Functors;

/// <summary>A user's monoid or functor, with the basic functor that interprets it.</summary>
internal sealed class UserFunctor(Extension syntax, IBasicFunctor basic) : IUserExtension
{
    public Extension Syntax { get; } = syntax;

    public IBasicFunctor Basic { get; } = basic;

    public object? Zero { get; init; }

    public MonoidTotal? Total { get; init; }

    public Action<List<List<long>>>? Canonicalize { get; init; }
}
