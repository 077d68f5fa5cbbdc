namespace FunctorGen.Extensibility;

internal static class SmallCases
{
    /// <summary>All sequences of the items up to a length, the shorter first.</summary>
    public static IEnumerable<T[]> Sequences<T>(T[] items, int longest) => Enumerable.Range(0, longest + 1).SelectMany(length => OfLength(items, length));

    public static IEnumerable<T[]> OfLength<T>(T[] items, int length) =>
        length == 0 ? [[]] : OfLength(items, length - 1).SelectMany(_ => items, (start, last) => (T[])[.. start, last]);
}
