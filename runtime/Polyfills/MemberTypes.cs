using Builtin = System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace FunctorGen.Polyfills;

/// <summary>
/// Stands in for <c>DynamicallyAccessedMemberTypes</c>. In .NET 8, only <c>All</c> keeps the private members of base classes
/// from being trimmed.
/// </summary>
internal static class MemberTypes
{
    public const Builtin All = Builtin.All;
    public const Builtin AllConstructors = Builtin.PublicConstructors | Builtin.NonPublicConstructors;
    public const Builtin AllFields = All;
    public const Builtin AllMethods = All;
    public const Builtin AllProperties = All;
    public const Builtin Interfaces = Builtin.Interfaces;
    public const Builtin NonPublicConstructors = Builtin.NonPublicConstructors;
    public const Builtin NonPublicFields = Builtin.NonPublicFields;
    public const Builtin PublicConstructors = Builtin.PublicConstructors;
    public const Builtin PublicFields = Builtin.PublicFields;
    public const Builtin PublicMethods = Builtin.PublicMethods;
    public const Builtin PublicParameterlessConstructor = Builtin.PublicParameterlessConstructor;
    public const Builtin PublicProperties = Builtin.PublicProperties;
}
