using System.Collections.Immutable;
using FunctorGen.Generator.Analysis;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FunctorGen.Generator;

/// <summary>Reports what the generator's own analysis finds, so that the two never disagree and every warning can be configured.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FunctorAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules.All;

    public override void Initialize(AnalysisContext context)
    {
        // An annotated type always has a generated part, and may be generated as a whole.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (ExtensionDeclaration.Read(type)?.Fault is { } fault)
        {
            context.ReportDiagnostic(Rules.BadExtension.At(type.Locations[0], type.Name, fault));
        }

        if (type.Has(Attributes.Functor))
        {
            foreach (var diagnostic in new GeneratorView(type, context.Compilation, context.CancellationToken).Diagnostics())
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }
}
