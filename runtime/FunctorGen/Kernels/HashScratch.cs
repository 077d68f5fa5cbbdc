using System.Runtime.CompilerServices;
using FunctorGen.Engine;

namespace FunctorGen.Kernels;

/// <summary>What one thread needs to hash states. Each collection of the functor has its own part, since collections nest.</summary>
internal sealed class HashScratch(Attempt attempt)
{
    private readonly RepeatTable[] _tables = new RepeatTable[attempt.Schema.Nodes.Length];
    private readonly object?[] _buffers = new object?[attempt.Schema.Nodes.Length];

    public Attempt Attempt { get; } = attempt;

    public ulong Seed { get; } = attempt.Seed;

    public ulong Mask { get; } = attempt.HashMask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RepeatFinder FindRepeats(int node, int count) => _tables[node].Begin(count);

    /// <summary>An array for the collection at <paramref name="node"/>, which always asks with the same <typeparamref name="T"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Buffer<T>(int node, int count) =>
        Unsafe.As<T[]?>(_buffers[node]) is { } buffer && buffer.Length >= count ? buffer : Enlarge<T>(node, count);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T[] Enlarge<T>(int node, int count) => (T[])(_buffers[node] = new T[Math.Clamp(2L * count, 256, Limits.Words)]);
}
