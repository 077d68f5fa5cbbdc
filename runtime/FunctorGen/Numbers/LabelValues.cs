using System.Runtime.CompilerServices;

namespace FunctorGen.Numbers;

/// <summary>Turns the label of an edge into the value that its monoid computes with.</summary>
internal static class LabelValues
{
    /// <summary>
    /// A negative label is the complement of an index into <paramref name="values"/>. Any other is a natural number,
    /// whose image under <see cref="NumberImages"/> needs no table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(T[] values, int label) =>
        typeof(T) == typeof(ulong) && label >= 0 ? Unsafe.BitCast<ulong, T>((ulong)label)
        : typeof(T) == typeof(long) && label >= 0 ? Unsafe.BitCast<long, T>((long)label << 32)
        : values[~label];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Total<TMonoid, T>(TMonoid monoid, T[] values, ReadOnlySpan<int> labels)
        where TMonoid : struct, IMonoid<T>
    {
        var total = monoid.Zero;
        foreach (var label in labels)
        {
            total = monoid.Add(total, Of(values, label));
        }

        return total;
    }
}
