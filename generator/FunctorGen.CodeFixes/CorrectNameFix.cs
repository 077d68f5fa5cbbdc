using System.Collections.Immutable;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class CorrectNameFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds => ImmutableArray.Create(DiagnosticIds.UnknownName);

    protected override string Title(Diagnostic diagnostic) => $"Change to '{diagnostic.Properties[DiagnosticIds.Replacement]}'";

    protected override TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model) =>
        diagnostic.Properties.TryGetValue(DiagnosticIds.Replacement, out var name) ? new TextChange(diagnostic.Location.SourceSpan, name!) : null;
}
