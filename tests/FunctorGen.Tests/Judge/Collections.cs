using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Tests.Judge;

/// <summary>Reads a collection as a list of items, and makes one of the same class from other items.</summary>
internal static class Collections
{
    public static bool Includes(Type type) => type.IsAssignableTo(typeof(IEnumerable)) || IsInline(type) || IsMemory(type);

    public static bool HasFixedCount(Type type) => IsInline(type) || type.IsVariableBoundArray;

    public static bool IsUnordered(Type type) =>
        Interface(type, typeof(ISet<>)) is not null
        || (Interface(type, typeof(IDictionary<,>)) is not null && !Is(type, typeof(OrderedDictionary<,>)));

    public static Type ItemType(Type type) =>
        type.IsArray ? type.GetElementType()!
        : IsInline(type) ? Fields.All(type)[0].FieldType
        : (Interface(type, typeof(IEnumerable<>)) ?? type).GenericTypeArguments[0];

    public static object?[] Items(object collection)
    {
        var type = collection.GetType();
        var items = IsInline(type) ? Call(nameof(ReadInline), [type, ItemType(type)], collection)
            : IsMemory(type) ? type.GetMethod(nameof(Memory<>.ToArray))!.Invoke(collection, null)!
            : collection;
        return [.. (IEnumerable)items];
    }

    /// <summary>The lengths of an array of several dimensions.</summary>
    public static int[] Lengths(object collection) =>
        collection is Array { Rank: > 1 } grid ? [.. Enumerable.Range(0, grid.Rank).Select(grid.GetLength)] : [];

    public static object WithItems(object collection, object?[] items)
    {
        var type = collection.GetType();
        var itemType = ItemType(type);
        var array = Array.CreateInstance(itemType, items.Length);
        Array.Copy(items, array, items.Length);
        var isDictionary = Is(itemType, typeof(KeyValuePair<,>));
        return type.IsVariableBoundArray ? Grid(itemType, Lengths(collection), items)
            : IsInline(type) ? Call(nameof(MakeInline), [type, itemType], [array])
            : isDictionary ? Call(nameof(MakeDictionary), itemType.GenericTypeArguments, collection, array)
            : Call(nameof(MakeSequence), [itemType], collection, array);
    }

    public static Array Grid(Type itemType, int[] lengths, object?[] items)
    {
        var grid = Array.CreateInstance(itemType, lengths);
        foreach (var (i, item) in items.Index())
        {
            grid.SetValue(item, i / lengths[1], i % lengths[1]);
        }

        return grid;
    }

    private static object MakeSequence<T>(object like, T[] items) => like switch
    {
        T[] => items,
        Stack<T> => new Stack<T>(Enumerable.Reverse(items)),
        ImmutableStack<T> => ImmutableStack.CreateRange(Enumerable.Reverse(items)),
        ImmutableQueue<T> => ImmutableQueue.CreateRange(items),
        ImmutableArray<T> => items.ToImmutableArray(),
        ImmutableList<T> => items.ToImmutableList(),
        ImmutableHashSet<T> => items.ToImmutableHashSet(),
        ImmutableSortedSet<T> => items.ToImmutableSortedSet(),
        _ => Activator.CreateInstance(like.GetType(), [items])!,
    };

    private static object MakeDictionary<TKey, TValue>(object like, KeyValuePair<TKey, TValue>[] pairs)
        where TKey : notnull => like switch
        {
            ImmutableDictionary<TKey, TValue> => pairs.ToImmutableDictionary(),
            OrderedDictionary<TKey, TValue> => new OrderedDictionary<TKey, TValue>(pairs),
            _ => Activator.CreateInstance(like.GetType(), pairs.ToDictionary())!,
        };

    // Reflection sees only the first element of an inline array.
    private static Span<T> Elements<TInline, T>(ref TInline inline)
    {
        var length = typeof(TInline).GetCustomAttribute<InlineArrayAttribute>()!.Length;
        return MemoryMarshal.CreateSpan(ref Unsafe.As<TInline, T>(ref inline), length);
    }

    private static T[] ReadInline<TInline, T>(TInline inline) => Elements<TInline, T>(ref inline).ToArray();

    private static TInline MakeInline<TInline, T>(T[] items)
        where TInline : struct
    {
        TInline inline = default;
        items.CopyTo(Elements<TInline, T>(ref inline));
        return inline;
    }

    private static object Call(string method, Type[] types, params object[] arguments) => typeof(Collections)
        .GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(types).Invoke(null, arguments)!;

    private static bool IsInline(Type type) => type.IsValueType && type.IsDefined(typeof(InlineArrayAttribute));

    private static bool IsMemory(Type type) => Is(type, typeof(Memory<>)) || Is(type, typeof(ReadOnlyMemory<>));

    private static Type? Interface(Type type, Type definition) =>
        Array.Find(type.GetInterfaces(), face => Is(face, definition));

    private static bool Is(Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;
}
