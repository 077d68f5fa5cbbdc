using System.Runtime.CompilerServices;

namespace FunctorGen.Memory;

/// <summary>Choices made by arithmetic. Inside a loop the JIT compiles a conditional to a branch, which random data mispredicts.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>Chooses by a mask with all bits set or none. Only words are spared the branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Choose<T>(ulong mask, T ifSet, T ifClear) => typeof(T) == typeof(long) || typeof(T) == typeof(ulong)
        ? Unsafe.BitCast<ulong, T>((Unsafe.BitCast<T, ulong>(ifSet) & mask) | (Unsafe.BitCast<T, ulong>(ifClear) & ~mask))
        : mask != 0 ? ifSet : ifClear;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Min(uint left, uint right)
    {
        var difference = (long)left - right;
        return (uint)(right + (difference & (difference >> 63)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long left, long right) => right ^ ((left ^ right) & -(long)OneIf(left > right));

    /// <summary>Brings a difference of two residues back into range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AddIfNegative(ulong value, ulong modulus) => value + (modulus & (ulong)((long)value >> 63));
}
