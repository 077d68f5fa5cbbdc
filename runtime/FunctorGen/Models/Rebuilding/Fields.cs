using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Reaches the members of a user's object that neither a constructor nor an accessible setter does.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Fields
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private const DynamicallyAccessedMemberTypes Properties =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.NonPublicProperties;

    /// <summary>Sets a field that <typeparamref name="TOwner"/> declares, and returns the object, which for a struct is a changed copy.</summary>
    public static T With<T, [DynamicallyAccessedMembers(KeptMembers.AllFields)] TOwner>(T target, string field, object? value)
    {
        object boxed = target!;
        Find(typeof(TOwner), field).SetValue(boxed, value);
        return (T)boxed;
    }

    /// <summary>Reads a field that <typeparamref name="TOwner"/> declares. With no object, it gives null, which sets any field to its default.</summary>
    public static object? Read<[DynamicallyAccessedMembers(KeptMembers.AllFields)] TOwner>(object? source, string field) =>
        source is null ? null : Find(typeof(TOwner), field).GetValue(source);

    /// <summary>A shallow copy, or a blank object if there is nothing to copy, for a type with no constructor that fits its members.</summary>
    public static T CopyOf<[DynamicallyAccessedMembers(KeptMembers.AllConstructors)] T>(T? original) =>
        (T)(original is null ? RuntimeHelpers.GetUninitializedObject(typeof(T)) : Captures.Redirected(original, CopyAs(typeof(T), original)));

    /// <summary>Returns a field, which the call reads only after a property that may load it.</summary>
    public static T After<T>(object? property, T field) => field;

    /// <summary>Sets a property that only an object initializer could.</summary>
    public static void Initialize<[DynamicallyAccessedMembers(Properties)] TOwner>(object target, string property, object? value) =>
        typeof(TOwner).GetProperty(property, Declared)!.SetValue(target, value, BindingFlags.DoNotWrapExceptions, null, null, null);

    /// <summary>Runs a constructor on an object that others already refer to, so that it is the <c>this</c> which the constructor sees.</summary>
    public static T ConstructIn<[DynamicallyAccessedMembers(Placeholders.Needs)] T>(T blank, Type[] parameters, object?[] arguments)
        where T : class
    {
        Of(typeof(T)).ForEach(field => field.SetValue(blank, null));
        var constructor = typeof(T).GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, parameters)!;
        constructor.Invoke(blank, BindingFlags.OptionalParamBinding | BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return blank;
    }

    /// <summary>
    /// For an object whose constructor has changed what it was given: copies the numbers and texts that it may have derived from that
    /// from the original instead. Returns the object, which for a struct is a changed copy.
    /// </summary>
    /// <param name="original">The object to copy from, if there is one.</param>
    /// <param name="target">The new object.</param>
    /// <param name="spared">The fields to leave as they are.</param>
    public static T WithValuesOf<[DynamicallyAccessedMembers(KeptMembers.AllFields)] T>(T? original, T target, params string[] spared)
    {
        object boxed = target!;
        Copy(original, boxed, Of(typeof(T)).Where(field => IsPlainValue(field.FieldType) && !spared.Contains(field.Name)));
        return (T)boxed;
    }

    /// <summary>Copies the public fields and automatic properties that a user's class adds to a collection, and returns the new one.</summary>
    public static T WithMembersOf<[DynamicallyAccessedMembers(KeptMembers.AllFields)] T>(T? original, T target, params string[] fields)
    {
        object boxed = target!;
        Copy(original, boxed, Of(typeof(T)).Where(field => fields.Contains(field.Name)));
        return (T)boxed;
    }

    internal static void Copy(object? source, object target, IEnumerable<FieldInfo> fields)
    {
        foreach (var field in source is null ? [] : fields)
        {
            field.SetValue(target, field.GetValue(source));
        }
    }

    /// <summary>Whether a value can hold no state and cannot be changed through another object.</summary>
    internal static bool IsPlainValue(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return Type.GetTypeCode(type) != TypeCode.Object || (type is { IsValueType: true, IsGenericType: false, Namespace: "System" });
    }

    internal static bool IsFramework(Type type) => $"{type.Namespace}.".StartsWith("System.", StringComparison.Ordinal);

    internal static List<FieldInfo> Of([DynamicallyAccessedMembers(KeptMembers.AllFields)] Type type) =>
        [.. type.GetFields(Declared), .. type.BaseType is { } parent ? Of(parent) : []];

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    internal static extern object ShallowCopy(object original);

    /// <summary>The copy of a proxy is an object of its base class.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "There are no proxies in a trimmed program.")]
    private static object CopyAs([DynamicallyAccessedMembers(KeptMembers.AllConstructors)] Type type, object original)
    {
        if (original.GetType() == type)
        {
            return ShallowCopy(original);
        }

        var copy = RuntimeHelpers.GetUninitializedObject(type);
        Copy(original, copy, Of(type));
        return copy;
    }

    private static FieldInfo Find([DynamicallyAccessedMembers(KeptMembers.AllFields)] Type owner, string field) =>
        owner.GetField(field, Declared) ?? throw new MissingFieldException(owner.Name, field);
}
