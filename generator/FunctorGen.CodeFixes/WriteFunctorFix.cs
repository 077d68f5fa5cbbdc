using System.Collections.Immutable;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class WriteFunctorFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(DiagnosticIds.Inferred, DiagnosticIds.NoSuccessors);

    protected override string Title(Diagnostic diagnostic) => "Write out the functor";

    protected override TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model)
    {
        if (token.Parent?.FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute)
        {
            return null;
        }

        var literal = SymbolDisplay.FormatLiteral(diagnostic.Properties[DiagnosticIds.Replacement]!, quote: true);
        return attribute.ArgumentList is { } list
            ? Insert(list.OpenParenToken.Span.End, list.Arguments.Count == 0 ? literal : $"{literal}, ")
            : Insert(attribute.Span.End, $"({literal})");
    }
}
