using System.Reflection;

namespace FunctorGen.Tests.Judge;

/// <summary>A change of one field or item, which has yet to be made.</summary>
internal sealed record FieldChange(string Path, Action Apply);

/// <summary>Lists the changes that can be made to one state. States that are made alike get the same list.</summary>
internal sealed class FieldChanges(Type stateType, Func<object> newLeaf)
{
    /// <summary>Other states have the fields that the root has, so a few changes show that they are reached.</summary>
    private const int PerOtherState = 2;

    private readonly HashSet<object> _visited = new(ReferenceEqualityComparer.Instance);

    public IEnumerable<FieldChange> Of(object root) => InFields(root, "S", _ => { });

    /// <param name="value">What is to be changed.</param>
    /// <param name="type">The type of the field or item that holds it.</param>
    /// <param name="path">The way there from the root.</param>
    /// <param name="store">Puts a value in its place, which a struct or an item of an immutable collection needs.</param>
    private IEnumerable<FieldChange> In(object? value, Type type, string path, Action<object?> store) => value switch
    {
        null => InsteadOfNull(type) is { } other ? [new($"{path} (from null)", () => store(other))] : [],
        _ when Scalars.Includes(value.GetType()) => [new(path, () => store(Scalars.Neighbour(value)))],
        _ when OtherSingleton(value, type) is { } other => [new(path, () => store(other))],
        _ when Collections.Includes(value.GetType()) => InItems(value, path, store).Concat(InArrangement(value, path, store)),
        _ when stateType.IsInstanceOfType(value) => InFields(value, path, store).Take(PerOtherState),
        _ => InFields(value, path, store),
    };

    private IEnumerable<FieldChange> InFields(object owner, string path, Action<object?> store) =>
        _visited.Add(owner) ? Fields.WithData(owner.GetType()).SelectMany(field => InField(owner, field, path, store)) : [];

    private IEnumerable<FieldChange> InField(object owner, FieldInfo field, string ownerPath, Action<object?> storeOwner)
    {
        void Store(object? changed)
        {
            field.SetValue(owner, changed);
            storeOwner(owner);
        }

        var value = field.GetValue(owner);
        var path = Fields.PathTo(field, ownerPath);
        var changes = In(value, field.FieldType, path, Store);

        // A chain that is cut could make two states of one set alike, and then no quotient has as many items.
        var canBeCleared = value is not null && field.FieldType != stateType && Fields.MayBeNull(field);
        return canBeCleared ? changes.Append(new($"{path} (to null)", () => Store(null))) : changes;
    }

    private IEnumerable<FieldChange> InItems(object collection, string path, Action<object?> store)
    {
        var items = ItemsInStableOrder(collection);
        var type = Collections.ItemType(collection.GetType());
        return items.SelectMany((item, i) => In(item, type, $"{path}[{i}]", changed =>
        {
            items[i] = changed;
            store(Collections.WithItems(collection, items));
        }));
    }

    private static IEnumerable<FieldChange> InArrangement(object collection, string path, Action<object?> store)
    {
        var type = collection.GetType();
        var items = ItemsInStableOrder(collection);
        if (!Collections.IsUnordered(type))
        {
            object?[] reversed = [.. Enumerable.Reverse(items)];
            yield return new($"{path} (reversed)", () => store(Collections.WithItems(collection, reversed)));
        }

        if (items.Length > 0 && !Collections.HasFixedCount(type))
        {
            yield return new($"{path} (less its first item)", () => store(Collections.WithItems(collection, items[1..])));
        }

        if (Collections.Lengths(collection) is [var rows, var columns])
        {
            var reshaped = Collections.Grid(Collections.ItemType(type), [columns, rows], items);
            yield return new($"{path} (reshaped)", () => store(reshaped));
        }
    }

    /// <summary>The order of a hashed collection differs between twins, and between runs.</summary>
    private static object?[] ItemsInStableOrder(object collection)
    {
        var items = Collections.Items(collection);
        return Collections.IsUnordered(collection.GetType()) ? [.. items.OrderBy(Outline, StringComparer.Ordinal)] : items;
    }

    private static string Outline(object? value) =>
        value is null || Scalars.Includes(value.GetType()) ? $"{value}"
        : Collections.Includes(value.GetType()) ? ""
        : $"({string.Join(',', Fields.WithData(value.GetType()).Select(field => Outline(field.GetValue(value))))})";

    private object? InsteadOfNull(Type type) =>
        type == stateType ? newLeaf()
        : type == typeof(string) ? ""
        : Nullable.GetUnderlyingType(type) is { } underlying ? Activator.CreateInstance(underlying)
        : type.GetConstructor([])?.Invoke(null);

    /// <summary>Twins share a singleton, so it is swapped for another and never changed.</summary>
    private static object? OtherSingleton(object value, Type type)
    {
        var instances = type.GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => field.GetValue(null)).ToList();
        var isSingleton = instances.Exists(instance => ReferenceEquals(instance, value));
        return isSingleton ? instances.Find(instance => !ReferenceEquals(instance, value)) : null;
    }
}
