using System.Collections.Immutable;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class DecomposeFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(DiagnosticIds.NotZippable, DiagnosticIds.SignaturesOnly);

    protected override string Title(Diagnostic diagnostic) => "Add Decompose = true";

    protected override TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model)
    {
        var attribute = token.Parent?.FirstAncestorOrSelf<AttributeSyntax>();
        if (attribute?.ArgumentList is not { } list)
        {
            return attribute is null ? null : Insert(attribute.Span.End, "(Decompose = true)");
        }

        var declined = list.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == "Decompose");
        if (declined is not null)
        {
            return new TextChange(declined.Expression.Span, "true");
        }

        return list.Arguments.Count == 0
            ? Insert(list.OpenParenToken.Span.End, "Decompose = true")
            : Insert(list.Arguments.Span.End, ", Decompose = true");
    }
}
