using System.Collections.Immutable;
using FunctorGen.Generator.Emit;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>An ordinary type with the same contents as another, and formats for the expressions that lead there and back.</summary>
internal sealed record View(ITypeSymbol Type, string There, string Back);

/// <summary>Knows the types that hold elements in order and yet enumerate none: inline arrays, memory, grids and text builders.</summary>
internal static class Views
{
    private const string Arrays = FileEmitter.Models + ".ArrayViews";

    public static View? Of(ITypeSymbol type, Compilation compilation)
    {
        ITypeSymbol ArrayOf(ITypeSymbol item) =>
            compilation.CreateArrayTypeSymbol(item, 1, item.NullableAnnotation).WithNullableAnnotation(NullableAnnotation.NotAnnotated);

        var name = type.FullName();
        switch (type)
        {
            case IArrayTypeSymbol { IsSZArray: false, ElementType: var cell, Rank: var rank }:
                ITypeSymbol[] parts = [ArrayOf(compilation.GetSpecialType(SpecialType.System_Int64)), ArrayOf(cell)];
                var grid = compilation.CreateTupleTypeSymbol(ImmutableArray.Create(parts), ImmutableArray.Create<string?>("Lengths", "Items"));
                return new(grid, $"{Arrays}.OfGrid<{cell.FullName()}>({{0}})", $"({name}){Arrays}.ToGrid<{cell.FullName()}>({{0}}, {rank})");
            case INamedTypeSymbol { TypeArguments: [var item] } when type.Is("System.Memory") || type.Is("System.ReadOnlyMemory"):
                return new(ArrayOf(item), "{0}.ToArray()", $"new {name}({{0}})");
            case INamedTypeSymbol named when type.Attribute(Attributes.InlineArray) is { ConstructorArguments: [{ Value: int length }] }:
                var element = named.IsFramework() ? named.TypeArguments[0] : named.GetMembers().OfType<IFieldSymbol>().First(field => !field.IsStatic).Type;
                var arguments = $"<{name}, {element.FullName()}>({{0}}, {length})";
                return new(ArrayOf(element), $"{Arrays}.OfInline{arguments}", $"{Arrays}.ToInline{arguments}");
            default:
                var text = compilation.GetSpecialType(SpecialType.System_String).WithNullableAnnotation(NullableAnnotation.NotAnnotated);
                return type.Is("System.Text.StringBuilder") ? new(text, "{0}.ToString()", $"new {name}({{0}})") : null;
        }
    }
}
