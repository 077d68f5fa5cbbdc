using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace FunctorGen.Models;

/// <summary>Copies one of the framework's collections whose type is known only when run, field by field. The items that are none are shared.</summary>
internal static class CollectionCopies
{
    public static bool IsCollection(object value) => value is Array || (value is IEnumerable && IsOfCollection(value.GetType()));

    /// <summary>A copy of a collection, and any other value itself.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "A field that trimming has hidden is shared with the original.")]
    public static object? Of(object? value)
    {
        var copies = new Dictionary<object, object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object>();
        var result = Copy(value);
        while (pending.TryPop(out var copy))
        {
            if (copy is object?[] items)
            {
                Array.ConvertAll(items, Copy).CopyTo(items, 0);
            }
            else if (copy is not Array)
            {
                Fields.Of(copy.GetType()).FindAll(field => !field.FieldType.IsValueType).ForEach(field => field.SetValue(copy, Copy(field.GetValue(copy))));
            }
        }

        return result;

        object? Copy(object? part)
        {
            if (part is null || !(part is Array || IsOfCollection(part.GetType())) || part is IComparer or IEqualityComparer)
            {
                return part;
            }

            if (!copies.TryGetValue(part, out var copy))
            {
                copies[part] = copy = part is Array array ? array.Clone() : Fields.ShallowCopy(part);
                pending.Push(copy);
            }

            return copy;
        }
    }

    /// <summary>Whether a class is a collection that can be changed, or one of its nodes.</summary>
    private static bool IsOfCollection(Type type) =>
        !type.IsValueType && type.Namespace is "System.Collections" or "System.Collections.Generic" or "System.Collections.ObjectModel"
            or "System.Collections.Concurrent";
}
