namespace FunctorGen.Polyfills;

internal static class SpanPolyfills
{
    /// <summary>The ranges between the separators, empty ones included.</summary>
    public static List<Range> Split<T>(this ReadOnlySpan<T> source, T separator)
        where T : IEquatable<T>
    {
        List<Range> ranges = [];
        var start = 0;
        while (source[start..].IndexOf(separator) is >= 0 and var length)
        {
            ranges.Add(start..(start + length));
            start += length + 1;
        }

        ranges.Add(start..source.Length);
        return ranges;
    }
}
