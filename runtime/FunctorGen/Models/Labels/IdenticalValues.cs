using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Models;

/// <summary>Tells values that are the same from those that are only equal, as two Uris with different fragments are.</summary>
internal static class IdenticalValues
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FollowsFromEquality<T>(T value) => typeof(T).IsValueType
        ? typeof(T).IsEnum || typeof(T) == typeof(char) || typeof(T) == typeof(int) || typeof(T) == typeof(long)
        : value is null or string;

    /// <summary>Whether two values are one object, or have the same bits. A struct with references gives false.</summary>
    public static bool IsCertain<T>(T left, T right)
    {
        if (!typeof(T).IsValueType)
        {
            return ReferenceEquals(left, right);
        }

        return !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Bytes(ref left).SequenceEqual(Bytes(ref right));
    }

    private static ReadOnlySpan<byte> Bytes<T>(ref T value) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());
}
