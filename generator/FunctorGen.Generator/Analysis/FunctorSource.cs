using FunctorGen.Language;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FunctorGen.Generator.Analysis;

/// <summary>A <c>[Functor]</c> attribute, with the way from positions in its expression back to characters in the file.</summary>
internal sealed class FunctorSource(AttributeData attribute, CancellationToken cancellation)
{
    private readonly AttributeSyntax? _syntax = attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) as AttributeSyntax;

    /// <summary>The expression, or null if the functor is to be inferred.</summary>
    public string? Text { get; } = attribute.ConstructorArguments is [var argument] ? argument.Value as string ?? "" : null;

    public bool Decompose { get; } = attribute.NamedArguments.Any(argument => argument is { Key: "Decompose", Value.Value: true });

    public Location Whole => _syntax?.GetLocation() ?? Location.None;

    /// <summary>Whether <see cref="At(int, int)"/> gives the very characters, which it cannot for a constant or a concatenation.</summary>
    public bool IsLiteral => Expression is LiteralExpressionSyntax literal && literal.Token.Value is string;

    private ExpressionSyntax? Expression => _syntax?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals is null)?.Expression;

    public Location At(Functor node) => At(node.Start, node.End);

    public Location At(int start, int end)
    {
        if (Expression is not LiteralExpressionSyntax { Token: { Value: string } token })
        {
            return Expression?.GetLocation() ?? Whole;
        }

        // What is missing at the end is shown on the closing quote.
        var spans = CharacterSpans(token);
        var span = start < spans.Count
            ? TextSpan.FromBounds(spans[start].Start, spans[Math.Max(start, Math.Min(end, spans.Count) - 1)].End)
            : new(token.Span.End - 1, 1);
        return Location.Create(token.SyntaxTree!, span);
    }

    /// <summary>Where each character of a string's value is written.</summary>
    private static List<TextSpan> CharacterSpans(SyntaxToken token)
    {
        var (written, value) = (token.Text, token.ValueText);
        var hasEscapes = token.IsKind(SyntaxKind.StringLiteralToken) && written[0] == '"';
        var spans = new List<TextSpan>(value.Length);
        for (var at = written.IndexOf('"') + 1; spans.Count < value.Length && at < written.Length;)
        {
            // Verbatim and raw strings only add characters to the value: doubled quotes and indentation.
            var length = hasEscapes && written[at] == '\\' ? EscapeLength(written, at) : 1;
            if (hasEscapes || written[at] == value[spans.Count])
            {
                var characters = length == 10 && char.IsHighSurrogate(value[spans.Count]) ? 2 : 1;
                spans.AddRange(Enumerable.Repeat(new TextSpan(token.SpanStart + at, length), characters));
            }

            at += length;
        }

        return spans;
    }

    private static int EscapeLength(string written, int at) => written.ElementAtOrDefault(at + 1) switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + written.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
