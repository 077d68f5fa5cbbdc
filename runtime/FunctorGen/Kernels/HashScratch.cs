using System.Runtime.CompilerServices;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>What one thread needs to hash states. Each collection of the functor has its own part, since collections nest.</summary>
internal sealed class HashScratch(Attempt attempt)
{
    private readonly object?[] _parts = new object?[attempt.Schema.Nodes.Length];

    public Attempt Attempt { get; } = attempt;

    public ulong Seed { get; } = attempt.Seed;

    public ulong Mask { get; } = attempt.HashMask;

    /// <summary>For each node, this thread's instance of the user's basic functor that is interpreted there.</summary>
    public IBasicFunctor?[] UserFunctors => field ??= new IBasicFunctor?[_parts.Length];

    /// <summary>For <see cref="ShapePlans"/>.</summary>
    public DistinctKeys Keys => field ??= new();

    /// <summary>The part of the collection at <paramref name="node"/>, which always asks for the same <typeparamref name="T"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T PartOf<T>(int node)
        where T : class, new() => Unsafe.As<T>(_parts[node] ?? Create<T>(node));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object Create<T>(int node)
        where T : class, new() => _parts[node] = new T();
}
