using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Memory;

/// <summary>The hash functions of the engine. A collision costs time, never correctness.</summary>
internal static class Hashing
{
    /// <summary>Appends a value to a sequence. Cheap, and weak until <see cref="Finish"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Step(ulong hash, ulong value) => BitOperations.RotateLeft((hash ^ value) * 0x9E3779B97F4A7C15, 32);

    /// <summary>Scrambles a hash so that sums of hashes do not collide: the halves of a product that is quadratic in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Finish(ulong hash)
    {
        var other = hash ^ 0xBF58476D1CE4E5B9;
        return HighProduct(hash, other) ^ (hash * other);
    }

    /// <summary>The upper half of a product. <c>Math.BigMul</c> passes the lower through memory, which keeps a caller's sums out of registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HighProduct(ulong left, ulong right) => Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(left, right) : Math.BigMul(left, right, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pair(ulong first, ulong second) => Finish(Step(Step(0x243F6A8885A308D3, first), second));

    /// <summary>All 64 bits of a word, since its own hash code folds them; any other value's hash code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfValue<T>(T value) =>
        typeof(T) == typeof(long) || typeof(T) == typeof(ulong)
            ? Unsafe.BitCast<T, ulong>(value)
            : (uint)EqualityComparer<T>.Default.GetHashCode(value!);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OfBytes(ReadOnlySpan<byte> bytes)
    {
        var hash = 0x243F6A8885A308D3 + ((ulong)bytes.Length << 56);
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
