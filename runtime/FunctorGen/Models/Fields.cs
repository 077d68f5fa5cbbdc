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

    /// <summary>Sets a field that <typeparamref name="TOwner"/> declares, and returns the object, which for a struct is a changed copy.</summary>
    public static T With<T, [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] TOwner>(T target, string field, object? value)
    {
        object boxed = target!;
        Find(typeof(TOwner), field).SetValue(boxed, value);
        return (T)boxed;
    }

    /// <summary>Reads a field that <typeparamref name="TOwner"/> declares. With no object, it gives null, which sets any field to its default.</summary>
    public static object? Read<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] TOwner>(object? source, string field) =>
        source is null ? null : Find(typeof(TOwner), field).GetValue(source);

    /// <summary>A shallow copy, or a blank object if there is nothing to copy, for a type with no constructor that fits its members.</summary>
    public static T CopyOf<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllConstructors)] T>(T? original) =>
        (T)(original is null ? RuntimeHelpers.GetUninitializedObject(typeof(T)) : ShallowCopy(original));

    internal static List<FieldInfo> Of([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] Type type) =>
        [.. type.GetFields(Declared), .. type.BaseType is { } parent ? Of(parent) : []];

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object ShallowCopy(object original);

    private static FieldInfo Find([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.AllFields)] Type owner, string field) =>
        owner.GetField(field, Declared) ?? throw new MissingFieldException(owner.Name, field);
}
