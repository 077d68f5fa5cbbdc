using FunctorGen.Generator.Emit;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Knows the classes whose instances are a fixed set of static members, as a smart enum's are. Code tells those apart by reference.</summary>
internal static class Singletons
{
    /// <summary>The static members that are the instances of a type, or none if it is no such class.</summary>
    public static List<ISymbol> Of(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class } named || type.IsFramework() || Sorts.Of(type) is not null)
        {
            return [];
        }

        var isClosed = named.IsAbstract || named.InstanceConstructors.All(constructor => constructor.DeclaredAccessibility
            is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal);
        bool IsInstance(ISymbol member) => member is { IsStatic: true, CanBeReferencedByName: true }
            && Mutability.IsReadOnly(member)
            && member.HeldType()!.IsSame(type)
            && (member is not IPropertySymbol property || Storage.BackingField(property) is not null);
        return isClosed ? [.. type.GetMembers().Where(IsInstance)] : [];
    }

    /// <summary>Which of them an object is, as a further piece of data, since two of them may have equal fields.</summary>
    public static HiddenMember? NameOf(INamedTypeSymbol type, AnalysisScope scope)
    {
        var instances = Of(type).FindAll(instance => scope.CanAccess(instance));
        if (instances.Count < 2 || type.IsAbstract || type.IsRecord || ValueEquality.DeclaresEquals(type))
        {
            return null;
        }

        instances.ForEach(scope.Touch);
        var tests = instances.Select(instance =>
            $"object.ReferenceEquals({{0}}, {type.FullName()}.{TypeSymbols.Escaped(instance.Name)}) ? {CodeWriter.Literal(instance.Name)} : ");
        var text = scope.Compilation.GetSpecialType(SpecialType.System_String).WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        return new(type, null, text, null) { Code = ("Instance", $"({string.Concat(tests)}\"\")", null), IsOptional = true, Prominence = Prominence.Other };
    }
}
