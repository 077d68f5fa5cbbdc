using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Finds the data that a user's subclass adds to one of the framework's collections, where only the object shows that subclass.</summary>
internal static class AddedMembers
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, StrongBox<string?>> Known = [];

    /// <summary>The name of a public field or automatic property that is not ignored, or null.</summary>
    public static string? FirstOf(Type type) =>
        type.BaseType == typeof(object) || type.IsValueType ? null : Known.GetValue(type, static added => new(Find(added))).Value;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A member that trimming has removed tells no states apart.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A member that trimming has removed tells no states apart.")]
    private static string? Find(Type type)
    {
        List<MemberInfo> added = [];
        for (; !Fields.IsFramework(type); type = type.BaseType!)
        {
            added.AddRange(type.GetFields(Declared));
            added.AddRange(type.GetProperties(Declared).Where(property => property.GetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) == true));
        }

        return type == typeof(object) ? null : added.Find(member => !member.IsDefined(typeof(FunctorIgnoreAttribute)))?.Name;
    }
}
