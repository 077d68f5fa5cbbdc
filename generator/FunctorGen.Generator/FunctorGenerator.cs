using FunctorGen.Generator.Analysis;
using FunctorGen.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator;

/// <summary>Generates <c>Minimize</c> for each <c>[Functor]</c> type. It reports nothing: that is the analyzer's job.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FunctorGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // A model holds no symbols and compares by value, so an edit that leaves it equal emits nothing again.
        var models = context.SyntaxProvider
            .ForAttributeWithMetadataName(
                Attributes.Functor,
                static (node, _) => node is TypeDeclarationSyntax,
                static (target, cancellation) =>
                    TypeAnalysis.Run((INamedTypeSymbol)target.TargetSymbol, target.Attributes[0], target.SemanticModel.Compilation, cancellation).Model)
            .Where(static model => model is not null)
            .WithTrackingName("Models");

        context.RegisterSourceOutput(models, static (output, model) => output.AddSource(model!.Declaration.HintName, FileEmitter.Emit(model)));
    }
}
