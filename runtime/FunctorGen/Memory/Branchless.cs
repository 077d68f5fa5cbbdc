using System.Runtime.CompilerServices;

namespace FunctorGen.Memory;

/// <summary>Choices made by arithmetic. Inside a loop the JIT compiles a conditional to a branch, which random data mispredicts.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Choose(bool condition, long ifTrue, long ifFalse) => ifFalse ^ ((ifTrue ^ ifFalse) & -(long)OneIf(condition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Min(uint left, uint right)
    {
        var difference = (long)left - right;
        return (uint)(right + (difference & (difference >> 63)));
    }

    /// <summary>Brings a difference of two residues back into range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AddIfNegative(ulong value, ulong modulus) => value + (modulus & (ulong)((long)value >> 63));
}
