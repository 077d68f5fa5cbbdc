namespace FunctorGen.Formats.Umb;

/// <summary>One thread's buffer for a part of an array. Each call takes it over.</summary>
internal sealed class Window<T>
    where T : unmanaged
{
    private T[] _items = [];

    public Span<T> Take(int count)
    {
        if (_items.Length < count)
        {
            _items = GC.AllocateUninitializedArray<T>((int)Math.Min(Array.MaxLength, count + (count / 2L)));
        }

        return _items.AsSpan(0, count);
    }

    public Span<T> Filled(int count, T value)
    {
        var items = Take(count);
        items.Fill(value);
        return items;
    }

    /// <summary>An absent array is all zeros.</summary>
    public Span<T> Read(UmbArray? array, long first, int count)
    {
        if (array is null)
        {
            return Filled(count, default);
        }

        var items = Take(count);
        array.Read(first, items);
        return items;
    }
}
