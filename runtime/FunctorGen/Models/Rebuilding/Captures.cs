using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace FunctorGen.Models;

/// <summary>Keeps what a quotient copies from an object, such as a delegate or a command, from acting on that object instead of the copy.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Captures
{
    /// <summary>Far enough for a command that holds a delegate whose closure holds the object.</summary>
    private const int Reach = 3;

    /// <summary>The value that a member of a copy should have.</summary>
    /// <param name="value">The original's.</param>
    /// <param name="own">What the copy's constructor has given it.</param>
    /// <param name="original">The object that is copied.</param>
    /// <param name="copy">The new one.</param>
    public static T? Carried<T>(T? value, T? own, object? original, object copy)
        where T : class
    {
        if (original is null)
        {
            return own;
        }

        if (!Holds(value, original, Reach))
        {
            return value;
        }

        return Holds(own, copy, Reach) ? own : (T?)Redirect(value, original, copy);
    }

    /// <summary>Points the fields of a shallow copy that are the original, or its own methods, at the copy. Returns the copy.</summary>
    internal static object Redirected(object original, object copy)
    {
        foreach (var field in FieldsOf(copy).Where(field => !field.FieldType.IsValueType))
        {
            field.SetValue(copy, Redirect(field.GetValue(copy), original, copy));
        }

        return copy;
    }

    private static object? Redirect(object? value, object original, object copy) => value switch
    {
        _ when ReferenceEquals(value, original) => copy,
        Delegate handlers when Holds(handlers, original, 1) => Delegate.Combine(Array.ConvertAll(
            handlers.GetInvocationList(),
            handler => ReferenceEquals(handler.Target, original) ? handler.Method.CreateDelegate(handler.GetType(), copy) : handler)),
        _ => value,
    };

    private static bool Holds(object? value, object target, int reach) => value switch
    {
        _ when ReferenceEquals(value, target) => true,
        _ when reach == 0 => false,
        null or string or Array => false,
        Delegate handlers => Array.Exists(handlers.GetInvocationList(), handler => Holds(handler.Target, target, reach - 1)),
        _ => FieldsOf(value).Exists(field => field.FieldType is { IsValueType: false, IsPointer: false } && Holds(field.GetValue(value), target, reach - 1)),
    };

    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "A field that trimming has hidden is only copied as it is.")]
    private static List<FieldInfo> FieldsOf(object value) => Fields.Of(value.GetType());
}
