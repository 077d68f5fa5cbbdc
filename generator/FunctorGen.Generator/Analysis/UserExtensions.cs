using System.Runtime.CompilerServices;
using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>A struct marked as a monoid or a basic functor.</summary>
/// <param name="Symbol">The struct.</param>
/// <param name="Model">What the emitter needs of it.</param>
/// <param name="LabelType">The type of its weights or labels, if it has any.</param>
/// <param name="Fault">Why it cannot be used, or null.</param>
internal sealed record UserExtension(INamedTypeSymbol Symbol, ExtensionModel Model, ITypeSymbol? LabelType, string? Fault);

/// <summary>Finds and checks the monoids and functors that a project and its references add to the language.</summary>
internal static class UserExtensions
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<UserExtension>> ByAssembly = new();

    /// <summary>The extensions by name. A project's own hide those of its references.</summary>
    public static ILookup<string, UserExtension> Visible(Compilation compilation)
    {
        var own = In(compilation.Assembly);
        var referenced = compilation.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == "FunctorGen")))
            .SelectMany(In)
            .Where(extension => compilation.IsSymbolAccessibleWithin(extension.Symbol, compilation.Assembly) && !own.Exists(mine => mine.Model.Syntax.Name == extension.Model.Syntax.Name));
        return own.Concat(referenced).Where(extension => FunctorParser.IsFreeName(extension.Model.Syntax.Name)).ToLookup(extension => extension.Model.Syntax.Name);
    }

    /// <summary>What a type declares, or null if it has neither attribute.</summary>
    public static UserExtension? Of(INamedTypeSymbol type)
    {
        var monoid = type.Attribute(Attributes.Monoid);
        if ((monoid ?? type.Attribute(Attributes.BasicFunctor)) is not { } attribute)
        {
            return null;
        }

        var name = attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "";
        var isZippable = !attribute.NamedArguments.Any(argument => argument is { Key: "Zippable", Value.Value: false });
        var contracts = type.AllInterfaces.Where(contract => monoid is not null ? contract.Is("FunctorGen.IMonoid") : contract.Is("FunctorGen.IRefinementInterface") || contract.Is("FunctorGen.ICanonicalForm")).ToList();
        var arguments = contracts is [var only] ? only.TypeArguments : [];
        ExtensionKind? kind = arguments switch
        {
            [_] when monoid is not null => ExtensionKind.Monoid,
            [_, _, _] => ExtensionKind.Labelled,
            [var value] when IsList(value, item => item.SpecialType == SpecialType.System_Int64) => ExtensionKind.Sequence,
            [var value] when IsList(value, group => IsList(group, item => item.SpecialType == SpecialType.System_Int64)) => ExtensionKind.Groups,
            _ => null,
        };
        var hasLabels = kind is ExtensionKind.Monoid or ExtensionKind.Labelled;
        var fault = !FunctorParser.IsFreeName(name) ? $"'{name}' is built in, or is not a letter followed by letters and digits"
            : kind is null ? $"it must implement {(monoid is not null ? "IMonoid<T>, once" : "one of IRefinementInterface<TLabel, TWeight, TSplit>, ICanonicalForm<List<long>> and ICanonicalForm<List<List<long>>>")}"
            : kind == ExtensionKind.Labelled && !isZippable ? "a refinement interface needs a zippable functor; implement ICanonicalForm instead"
            : type.Nesting().Any(level => level.Arity > 0 || level.IsFileLocal || level.IsRefLikeType || level.DeclaredAccessibility is not (Accessibility.Public or Accessibility.Internal)) ? "it must be public or internal, and not generic"
            : type.GetMembers().Any(member => member is IFieldSymbol { IsStatic: false }) && !type.DeclaringSyntaxReferences.IsEmpty ? "it must have no instance fields, since only its default value is used"
            : hasLabels && new[] { arguments[0], arguments.Last() }.Select(compared => ValueEquality.Obstacle(compared, type)).FirstOrDefault(found => found is not null) is { } obstacle ? $"{obstacle.ShortName()} is not compared by value"
            : null;
        var (functor, factory) = kind switch
        {
            ExtensionKind.Monoid => (type.Implements("FunctorGen.IGroup") ? "GroupValued" : type.Implements("FunctorGen.ICancellativeMonoid") ? "CancellativeValued" : "MonoidValued", "Monoid"),
            ExtensionKind.Labelled => ("Refined", "Refined"),
            _ => ("Canonical", "Canonical"),
        };
        var typeArguments = $"<{string.Join(", ", arguments.Prepend(type).Select(argument => argument.FullName()))}>";
        var syntax = new Extension(name, kind ?? (monoid is null ? ExtensionKind.Sequence : ExtensionKind.Monoid), isZippable);
        return new(type, new(syntax, functor + typeArguments, factory + typeArguments), hasLabels ? arguments[0] : null, fault);
    }

    /// <summary>Checks the extensions that a functor uses, and returns them.</summary>
    public static List<ExtensionModel> UsedBy(Functor functor, AnalysisScope scope)
    {
        var nodes = functor.Nodes().Where(node => node is { Extension: not null, Kind: not FunctorKind.Group }).ToList();
        foreach (var node in nodes)
        {
            var declared = scope.Extensions[node.Extension!.Name].ToList();
            if (declared is not [{ Fault: null }])
            {
                // A fault in this project's own struct is reported there.
                var fault = declared.Count > 1 ? $"{string.Join(" and ", declared.Select(extension => extension.Symbol.ToDisplayString()))} have this name" : declared[0].Fault;
                throw declared is [var only] && scope.Within(only.Symbol.Locations[0]) is not null ? new MistakeException(null) : Rules.BadExtension.Mistake(scope.Source.At(node), node.Extension.Name, fault);
            }

            if (!node.Extension.IsZippable && node.MostStates > 0 && !scope.Source.Decompose)
            {
                scope.Report(Rules.SignaturesOnly.At(scope.Source.At(node), node.Extension.Name));
            }
        }

        return [.. nodes.Select(node => scope.Extensions[node.Extension!.Name].Single().Model).Distinct()];
    }

    private static bool IsList(ITypeSymbol type, Func<ITypeSymbol, bool> isItem) => type.Is("System.Collections.Generic.List") && isItem(type.ItemType()!);

    private static List<UserExtension> In(IAssemblySymbol assembly) =>
        ByAssembly.GetValue(assembly, static scanned => [.. scanned.GlobalNamespace.AllTypes().Where(type => type.TypeKind == TypeKind.Struct).Select(Of).OfType<UserExtension>()]);
}
