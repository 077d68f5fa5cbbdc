using System.Diagnostics.CodeAnalysis;

namespace FunctorGen.Models;

/// <summary>What trimming must keep of a user's type and its base classes.</summary>
internal static class KeptMembers
{
#if NET10_0_OR_GREATER
    public const DynamicallyAccessedMemberTypes AllFields = DynamicallyAccessedMemberTypes.AllFields;
    public const DynamicallyAccessedMemberTypes AllConstructors = DynamicallyAccessedMemberTypes.AllConstructors;
#else
    // Nothing less keeps the private fields of a base class in .NET 8.
    public const DynamicallyAccessedMemberTypes AllFields = DynamicallyAccessedMemberTypes.All;
    public const DynamicallyAccessedMemberTypes AllConstructors =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.NonPublicConstructors;
#endif
}
