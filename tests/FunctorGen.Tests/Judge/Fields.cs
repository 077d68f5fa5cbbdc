using System.Collections.Concurrent;
using System.Reflection;

namespace FunctorGen.Tests.Judge;

/// <summary>An object's fields, as reflection sees them.</summary>
internal static class Fields
{
    /// <summary>The grammar puts this in the name of each field that is marked, or proved to be no data.</summary>
    public const string NoData = "NoData";

    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Known = new();

    /// <summary>The instance fields, with the private ones of base types.</summary>
    public static FieldInfo[] All(Type? type) =>
        type is null ? [] : Known.GetOrAdd(type, type => [.. All(type.BaseType), .. type.GetFields(Declared)]);

    public static IEnumerable<FieldInfo> WithData(Type type) => All(type).Where(field => !field.Name.Contains(NoData));

    /// <summary>Extends a path by the name that the source gives the field.</summary>
    public static string PathTo(FieldInfo field, string path) => $"{path}.{field.Name.TrimStart('<').Split('>')[0]}";

    public static bool MayBeNull(FieldInfo field)
    {
        // A field of type T is annotated alike whatever T stands for.
        var isAnnotated = !field.DeclaringType!.IsGenericType
            && new NullabilityInfoContext().Create(field).ReadState == NullabilityState.Nullable;
        return isAnnotated || Nullable.GetUnderlyingType(field.FieldType) is not null;
    }
}
