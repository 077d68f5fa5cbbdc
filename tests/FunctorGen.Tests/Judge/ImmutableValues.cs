namespace FunctorGen.Tests.Judge;

/// <summary>Finds the objects that hold no state and cannot be changed, which a quotient must share with its input.</summary>
internal sealed class ImmutableValues(Type stateType)
{
    /// <summary>The path of such an object in the quotient that is not one of the input's, or null.</summary>
    public string? FirstRebuilt(object[] input, object[] quotient)
    {
        var originals = Reachable(input);
        return Reachable(quotient).FirstOrDefault(found => MustBeShared(found.Key) && !originals.ContainsKey(found.Key)).Value;
    }

    private bool MustBeShared(object value) => value is not (string or ValueType) && IsImmutable(value.GetType());

    /// <summary>Errs towards no: a collection, or a field that could hold some other class, is not asked to be shared.</summary>
    private bool IsImmutable(Type type)
    {
        if (Scalars.Includes(type))
        {
            return Scalars.IsImmutable(type);
        }

        return !type.IsAssignableTo(stateType) && !Collections.Includes(type) && Fields.All(type).All(field =>
            (field.IsInitOnly || type.IsValueType)
            && (field.FieldType.IsSealed || Scalars.Includes(field.FieldType))
            && IsImmutable(field.FieldType));
    }

    private static Dictionary<object, string> Reachable(object[] roots)
    {
        var paths = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        var pending = new Queue<(object? Value, string Path)>(roots.Select(root => ((object?)root, "S")));
        while (pending.TryDequeue(out var next))
        {
            if (next.Value is not null && paths.TryAdd(next.Value, next.Path))
            {
                Parts(next.Value, next.Path).ToList().ForEach(pending.Enqueue);
            }
        }

        return paths;
    }

    private static IEnumerable<(object? Value, string Path)> Parts(object value, string path) =>
        Scalars.Includes(value.GetType()) ? []
        : Collections.Includes(value.GetType()) ? Collections.Items(value).Select((item, i) => (item, $"{path}[{i}]"))
        : Fields.WithData(value.GetType()).Select(field => (field.GetValue(value), Fields.PathTo(field, path)));
}
