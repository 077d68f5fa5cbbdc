using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Models;

/// <summary>Turns inline arrays and arrays of several dimensions into plain arrays, and back.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ArrayViews
{
    /// <summary>The elements of an inline array, whose type has this length and these elements.</summary>
    public static T[] OfInline<TInline, T>(TInline inline, int length) => Elements<TInline, T>(ref inline, length).ToArray();

    /// <summary>An inline array that starts with some elements.</summary>
    public static TInline ToInline<TInline, T>(T[] items, int length)
    {
        TInline inline = default!;
        items.CopyTo(Elements<TInline, T>(ref inline, length));
        return inline;
    }

    /// <summary>The length of each dimension, followed by the lower bounds unless all are zero, and the elements row by row.</summary>
    public static (long[] Lengths, T[] Items) OfGrid<T>(Array grid)
    {
        var dimensions = Enumerable.Range(0, grid.Rank);
        var starts = dimensions.Any(dimension => grid.GetLowerBound(dimension) != 0) ? dimensions.Select(grid.GetLowerBound) : [];
        return ([.. dimensions.Select(grid.GetLength).Concat(starts)], [.. grid.Cast<T>()]);
    }

    /// <summary>The array that <see cref="OfGrid"/> describes.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The user's code names this type of array.")]
    public static Array ToGrid<T>((long[] Lengths, T[] Items) view, int rank)
    {
        var numbers = Array.ConvertAll(view.Lengths, number => checked((int)number));
        var grid = Array.CreateInstance(typeof(T), numbers[..rank], numbers.Length > rank ? numbers[rank..] : new int[rank]);
        view.Items.CopyTo(MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(grid)), grid.Length));
        return grid;
    }

    private static Span<T> Elements<TInline, T>(ref TInline inline, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)length * Unsafe.SizeOf<T>(), Unsafe.SizeOf<TInline>(), nameof(length));
        return MemoryMarshal.CreateSpan(ref Unsafe.As<TInline, T>(ref inline), length);
    }
}
