using System.Collections.Immutable;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddPartialFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(DiagnosticIds.NotPartial);

    protected override string Title(Diagnostic diagnostic) => "Add partial";

    protected override TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model) =>
        token.Parent is TypeDeclarationSyntax type ? Insert(type.Keyword.SpanStart, "partial ") : null;
}
