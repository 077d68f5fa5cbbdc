using System.Runtime.CompilerServices;

namespace FunctorGen.Polyfills;

internal static class UnsafePolyfills
{
    extension(Unsafe)
    {
        /// <summary>That of .NET 8 takes only type arguments that are known to be structs.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TTo BitCast<TFrom, TTo>(TFrom source) =>
            Unsafe.SizeOf<TFrom>() == Unsafe.SizeOf<TTo>() ? Unsafe.As<TFrom, TTo>(ref source) : throw new NotSupportedException();
    }
}
