using System.Collections.Immutable;
using FunctorGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class IgnoreMemberFix : TextFix
{
    public override ImmutableArray<string> FixableDiagnosticIds =>
        ImmutableArray.Create(DiagnosticIds.MemberCount, DiagnosticIds.UnseenMember, DiagnosticIds.UnreadData, DiagnosticIds.IncidentalField);

    protected override string Title(Diagnostic diagnostic) => "Mark with [FunctorIgnore]";

    protected override TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model)
    {
        if (!diagnostic.Properties.ContainsKey(DiagnosticIds.Ignorable))
        {
            return null;
        }

        var isInScope = !model.LookupNamespacesAndTypes(token.SpanStart, name: "FunctorIgnoreAttribute").IsEmpty;
        var name = isInScope ? "FunctorIgnore" : "global::FunctorGen.FunctorIgnore";
        return token.Parent switch
        {
            ParameterSyntax { Parent.Parent: RecordDeclarationSyntax } part => Insert(part.SpanStart, $"[property: {name}] "),
            ParameterSyntax parameter => Insert(parameter.SpanStart, $"[{name}] "),
            PropertyDeclarationSyntax property => Above(property, name),

            // On a declaration of several fields, the attribute would hide them all.
            VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax { Declaration.Variables.Count: 1 } field } => Above(field, name),
            _ => null,
        };
    }

    /// <summary>Puts the attribute on a line of its own if the member starts one.</summary>
    private static TextChange Above(SyntaxNode member, string attribute)
    {
        var text = member.SyntaxTree.GetText();
        var line = text.Lines.GetLineFromPosition(member.SpanStart);
        var indentation = text.ToString(TextSpan.FromBounds(line.Start, member.SpanStart));
        var lineBreak = text.ToString(TextSpan.FromBounds(line.End, line.EndIncludingLineBreak));
        return Insert(member.SpanStart, $"[{attribute}]{(string.IsNullOrWhiteSpace(indentation) ? lineBreak + indentation : " ")}");
    }
}
