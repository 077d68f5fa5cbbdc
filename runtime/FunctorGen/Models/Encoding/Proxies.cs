using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Knows the classes that are made at run time to stand in for a user's, as Entity Framework's do for lazy loading.</summary>
internal static class Proxies
{
    private static readonly string[] Makers = ["Castle.", "Microsoft.EntityFrameworkCore.", "NHibernate.", "System.ComponentModel."];

    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> Known = [];

    /// <summary>
    /// Whether a class derives straight from another, and adds only the plumbing of its maker. A mock is none, since it has an interface of its own.
    /// </summary>
    public static bool StandsFor(Type type, Type parent) =>
        type.BaseType == parent && type.Assembly.IsDynamic && Known.GetValue(type, static proxy => new(AddsNothing(proxy))).Value;

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Trimming does not touch a class that is made at run time.")]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming does not touch a class that is made at run time.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "An interface that is missed makes the class no proxy.")]
    private static bool AddsNothing(Type type)
    {
        var fields = Fields.Of(type).Where(field => field.DeclaringType == type).Select(field => field.FieldType.GetElementType() ?? field.FieldType);
        var interfaces = type.GetInterfaces().Except(type.BaseType!.GetInterfaces());
        return fields.Concat(interfaces).All(added => Makers.Any(maker => added.FullName?.StartsWith(maker, StringComparison.Ordinal) == true));
    }
}
