using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>
/// Closes cycles among immutable objects. Others first get a blank object to refer to;
/// once the real one has been constructed, its fields are copied into the blank, which takes its place.
/// </summary>
internal sealed class Placeholders([DynamicallyAccessedMembers(Placeholders.Needs)] Type type)
{
    public const DynamicallyAccessedMemberTypes Needs = DynamicallyAccessedMemberTypes.AllFields | DynamicallyAccessedMemberTypes.AllConstructors;

    [DynamicallyAccessedMembers(Needs)]
    private readonly Type _type = type;

    private FieldInfo[]? _fields;

    public object Create() => RuntimeHelpers.GetUninitializedObject(_type);

    public void Fill(object placeholder, object constructed)
    {
        foreach (var field in _fields ??= [.. Fields.Of(_type)])
        {
            field.SetValue(placeholder, field.GetValue(constructed));
        }
    }
}
