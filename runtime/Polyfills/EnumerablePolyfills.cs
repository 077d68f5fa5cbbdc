namespace FunctorGen.Polyfills;

internal static class EnumerablePolyfills
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> source) => source.Select((item, index) => (index, item));

    /// <summary>Without it, C# 14 picks the method that reverses a span in place.</summary>
    public static IEnumerable<T> Reverse<T>(this T[] source) => Enumerable.Reverse(source);
}
