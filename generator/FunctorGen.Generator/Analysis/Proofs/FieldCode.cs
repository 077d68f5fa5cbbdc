using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>A field, with all the code that touches it. That of an automatic property is touched wherever the property is.</summary>
internal sealed class FieldCode(IFieldSymbol symbol, MemberUses uses)
{
    public IFieldSymbol Field { get; } = symbol;

    public List<Mention> Mentions { get; } = symbol.AssociatedSymbol is IPropertySymbol owner && Storage.IsAutomatic(owner)
        ? [.. uses.Of(symbol), .. uses.Of(owner)]
        : uses.Of(symbol);

    public ExpressionSyntax? Initializer { get; } = Expressions.InitializerOf(symbol);

    /// <summary>All that is ever assigned to it whole.</summary>
    public IEnumerable<ExpressionSyntax> Values => Mentions.Select(mention => mention.NewValue).Append(Initializer).OfType<ExpressionSyntax>();

    public bool Is(ISymbol? member) => Field.IsSame(member) || (member is not null && Field.AssociatedSymbol.IsSame(member));

    /// <summary>Whether an expression is this field of this object.</summary>
    public bool IsAt(ExpressionSyntax? value) =>
        value is not null && Mentions.Exists(mention => mention.IsOnThis && mention.Node == Expressions.Bare(value));
}
