using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>
/// Closes cycles among immutable objects. Others first get a blank object to refer to. Later the constructor runs on the blank,
/// or, if it has no code that could notice, makes another object whose fields are copied into the blank.
/// </summary>
internal sealed class Placeholders([DynamicallyAccessedMembers(Placeholders.Needs)] Type type)
{
    public const DynamicallyAccessedMemberTypes Needs = KeptMembers.AllFields | KeptMembers.AllConstructors;

    [DynamicallyAccessedMembers(Needs)]
    private readonly Type _type = type;

    private List<FieldInfo> AllFields => field ??= Fields.Of(_type);

    private List<FieldInfo> ValueFields => field ??= AllFields.FindAll(candidate => Fields.IsPlainValue(candidate.FieldType));

    /// <summary>A blank with the original's numbers and texts, by which a user's comparer may sort it before it is made.</summary>
    public object Create(object? original)
    {
        var blank = RuntimeHelpers.GetUninitializedObject(_type);
        Fields.Copy(original, blank, ValueFields);
        return blank;
    }

    public void Fill(object placeholder, object constructed) => Fields.Copy(constructed, placeholder, AllFields);
}
