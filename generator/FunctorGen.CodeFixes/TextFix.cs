using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.CodeFixes;

/// <summary>A fix that is one small change of text. Fix All makes the changes of a document together, and each only once.</summary>
public abstract class TextFix : CodeFixProvider
{
    public sealed override FixAllProvider GetFixAllProvider() =>
        FixAllProvider.Create(async (context, document, diagnostics) => await Apply(document, diagnostics, context.CancellationToken).ConfigureAwait(false));

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if ((await Changes(context.Document, ImmutableArray.Create(diagnostic), context.CancellationToken).ConfigureAwait(false)).Count > 0)
            {
                Task<Document> Fix(CancellationToken cancellation) => Apply(context.Document, ImmutableArray.Create(diagnostic), cancellation);
                context.RegisterCodeFix(CodeAction.Create(Title(diagnostic), Fix, GetType().Name), diagnostic);
            }
        }
    }

    protected abstract string Title(Diagnostic diagnostic);

    /// <summary>The change for a diagnostic that starts at a token, or null if this fix does not apply.</summary>
    protected abstract TextChange? Change(Diagnostic diagnostic, SyntaxToken token, SemanticModel model);

    protected static TextChange Insert(int position, string text) => new(new(position, 0), text);

    private async Task<List<TextChange>> Changes(Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var model = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
        var root = await model!.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return [.. diagnostics.Select(diagnostic => Change(diagnostic, root.FindToken(diagnostic.Location.SourceSpan.Start), model))
            .OfType<TextChange>().Distinct().OrderBy(change => change.Span.Start)];
    }

    private async Task<Document> Apply(Document document, ImmutableArray<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        return document.WithText(text.WithChanges(await Changes(document, diagnostics, cancellation).ConfigureAwait(false)));
    }
}
