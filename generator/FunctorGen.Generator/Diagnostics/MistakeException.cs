using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Diagnostics;

/// <summary>Ends the analysis of a member or a type. With no diagnostic, the compiler has already reported the cause.</summary>
internal sealed class MistakeException(Diagnostic? diagnostic) : Exception
{
    public Diagnostic? Diagnostic { get; } = diagnostic;
}
