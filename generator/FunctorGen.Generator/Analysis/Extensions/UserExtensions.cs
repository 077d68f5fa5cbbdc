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
internal sealed record UserExtension(INamedTypeSymbol Symbol, ExtensionModel Model, ITypeSymbol? LabelType, string? Fault)
{
    public string Name => Model.Syntax.Name;
}

/// <summary>Finds and checks the monoids and functors that a project and its references add to the language.</summary>
internal static class UserExtensions
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<UserExtension>> ByAssembly = new();

    /// <summary>The extensions by name. A project's own hide those of its references.</summary>
    public static ILookup<string, UserExtension> Visible(Compilation compilation)
    {
        var own = In(compilation.Assembly);
        var referenced = compilation.SourceModule.ReferencedAssemblySymbols
            .Where(UsesRuntime)
            .SelectMany(In)
            .Where(extension => compilation.IsSymbolAccessibleWithin(extension.Symbol, compilation.Assembly))
            .Where(extension => !own.Exists(mine => mine.Name == extension.Name));
        return own.Concat(referenced)
            .Where(extension => FunctorParser.IsFreeName(extension.Name))
            .ToLookup(extension => extension.Name);
    }

    /// <summary>Checks the extensions that a functor uses, and returns them.</summary>
    public static List<ExtensionModel> UsedBy(Functor functor, AnalysisScope scope)
    {
        var nodes = functor.Nodes().Where(node => node is { Extension: not null, Kind: not FunctorKind.Group }).ToList();
        foreach (var node in nodes)
        {
            var extension = node.Extension!;
            CheckUsable(extension.Name, node, scope);
            if (!extension.IsZippable && node.MostStates > 0 && !scope.Source.Decompose)
            {
                scope.Report(Rules.SignaturesOnly.At(scope.Source.At(node), extension.Name));
            }
        }

        return [.. nodes.Select(node => scope.Extensions[node.Extension!.Name].Single().Model).Distinct()];
    }

    private static void CheckUsable(string name, Functor node, AnalysisScope scope)
    {
        var declared = scope.Extensions[name].ToList();
        if (declared.Count > 1)
        {
            var namesakes = string.Join(" and ", declared.Select(extension => extension.Symbol.ToDisplayString()));
            throw Rules.BadExtension.Mistake(scope.Source.At(node), name, $"{namesakes} have this name");
        }

        if (declared[0].Fault is { } fault)
        {
            // A fault in this project's own struct is reported there.
            var isOwn = scope.Within(declared[0].Symbol.Locations[0]) is not null;
            throw isOwn ? new MistakeException(null) : Rules.BadExtension.Mistake(scope.Source.At(node), name, fault);
        }
    }

    public static bool UsesRuntime(IAssemblySymbol assembly) =>
        assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Any(reference => reference.Name == "FunctorGen");

    private static List<UserExtension> In(IAssemblySymbol assembly) => ByAssembly.GetValue(assembly, Scan);

    private static List<UserExtension> Scan(IAssemblySymbol assembly)
    {
        var structs = assembly.GlobalNamespace.AllTypes().Where(type => type.TypeKind == TypeKind.Struct);
        return [.. structs.Select(ExtensionDeclaration.Read).OfType<UserExtension>()];
    }
}
