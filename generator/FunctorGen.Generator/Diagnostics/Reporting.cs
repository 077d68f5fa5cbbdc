using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Diagnostics;

internal static class Reporting
{
    public static Diagnostic At(this DiagnosticDescriptor rule, Location location, params object?[] arguments) => Diagnostic.Create(rule, location, arguments);

    /// <summary>A diagnostic that hands a code fix its data, if there is any.</summary>
    public static Diagnostic Fixable(this DiagnosticDescriptor rule, Location location, string property, string? value, params object?[] arguments) =>
        Diagnostic.Create(rule, location, value is null ? null : ImmutableDictionary<string, string?>.Empty.Add(property, value), arguments);

    public static MistakeException Mistake(this DiagnosticDescriptor rule, Location location, params object?[] arguments) => new(rule.At(location, arguments));
}
