using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Looks inside the labels whose equality nobody wrote: records, tuples and structs, which compare all their fields.</summary>
internal static class LabelParts
{
    /// <summary>Their <c>Equals</c> calls itself once for each level, and for ever on a cycle.</summary>
    public const int MostLevels = 1000;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> FieldsByType = [];

    /// <summary>A value and all on whose equality its own rests, each with its level, less what is known to hold no object.</summary>
    public static IEnumerable<(object Part, int Level)> Of(object label)
    {
        var pending = new Stack<(object Part, int Level)>([(label, 0)]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var field in ComparedFields(next.Part.GetType()))
            {
                if (field.GetValue(next.Part) is { } part)
                {
                    pending.Push((part, next.Level + 1));
                }
            }
        }
    }

    /// <summary>Whether a value of a type may be a <see cref="Uri"/>, or hold one that its equality asks about.</summary>
    public static bool MayHoldUri(Type type)
    {
        const int MostTypes = 256;
        List<Type> types = [type];
        for (var i = 0; i < types.Count && i < MostTypes; i++)
        {
            types.AddRange(ComparedFields(types[i]).Select(field => field.FieldType).Except(types).ToList());
        }

        return types.Exists(held => held == typeof(Uri) || held == typeof(object) || held.IsAbstract);
    }

    private static FieldInfo[] ComparedFields(Type type) => FieldsByType.GetValue(type, FindComparedFields);

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A field that trimming has hidden is left to the label's own Equals.")]
    private static FieldInfo[] FindComparedFields(Type type) =>
        Fields.IsPlainValue(type) || !ComparesFields(type) ? [] : [.. Fields.Of(type).Where(field => !Fields.IsPlainValue(field.FieldType))];

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A method that trimming has hidden is taken for one that an author wrote.")]
    private static bool ComparesFields(Type type)
    {
        var equals = type.GetMethod(nameof(Equals), [type]);
        return type.IsAssignableTo(typeof(ITuple))
            || Nullable.GetUnderlyingType(type) is not null
            || (type.IsDefined(typeof(CompilerGeneratedAttribute)) && equals?.DeclaringType == type)
            || equals?.DeclaringType == typeof(ValueType)
            || equals?.IsDefined(typeof(CompilerGeneratedAttribute)) == true;
    }
}
