using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Memory;

/// <summary>The hash functions of the engine. A collision costs time, never correctness.</summary>
internal static class Hashing
{
    /// <summary>Appends a value to a sequence. Cheap, and weak until <see cref="Finish"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Step(ulong hash, ulong value) => BitOperations.RotateLeft((hash ^ value) * 0x9E3779B97F4A7C15, 32);

    /// <summary>Scrambles a hash well enough that sums of hashes do not collide (the finalizer of SplitMix64).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Finish(ulong hash)
    {
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pair(ulong first, ulong second) => Finish(Step(Step(0x243F6A8885A308D3, first), second));

    /// <summary>All 64 bits of a word, since its own hash code folds them; any other value's hash code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfValue<T>(T value) =>
        typeof(T) == typeof(long) || typeof(T) == typeof(ulong)
            ? Unsafe.As<T, ulong>(ref value)
            : (uint)EqualityComparer<T>.Default.GetHashCode(value!);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfValues<T>(in (T, T, T) values) => Step(Pair(Step(0, OfValue(values.Item1)), OfValue(values.Item2)), OfValue(values.Item3));

    public static uint OfBytes(ReadOnlySpan<byte> bytes)
    {
        var hash = (ulong)bytes.Length << 56;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = Step(hash, MemoryMarshal.Read<ulong>(bytes));
        }

        ulong tail = 0;
        if (bytes.Length >= sizeof(uint))
        {
            tail = MemoryMarshal.Read<uint>(bytes);
            bytes = bytes[sizeof(uint)..];
        }

        foreach (var item in bytes)
        {
            tail = (tail << 8) | item;
        }

        return (uint)Finish(Step(hash, tail));
    }
}
