using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds the annotated classes, whose names a functor may use for states of those types.</summary>
internal static class Sorts
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, List<string>> ByAssembly = new();

    /// <summary>The names of those in a project and its references.</summary>
    public static List<string> Visible(Compilation compilation)
    {
        var assemblies = compilation.SourceModule.ReferencedAssemblySymbols.Where(UserExtensions.UsesRuntime).Prepend(compilation.Assembly);
        return [.. assemblies.SelectMany(assembly => ByAssembly.GetValue(assembly, Scan)).Distinct()];
    }

    /// <summary>The annotated class that a type is or derives from, or null.</summary>
    public static INamedTypeSymbol? Of(ITypeSymbol type) =>
        type.IsReferenceType ? type.Lineage().FirstOrDefault(ancestor => ancestor.Has(Attributes.Functor)) : null;

    /// <summary>Whether the members of a type lead to the state that is being analysed, directly or through other annotated classes.</summary>
    public static bool LeadsBack(ITypeSymbol type, INamedTypeSymbol state) => Reached(type).Contains(state);

    /// <summary>Whether a value of a type may be a state or lead to one, as far as the types of its members show.</summary>
    public static bool MayHoldStates(ITypeSymbol type, AnalysisScope scope) =>
        type.TypeKind != TypeKind.Delegate && Reached(type).OfType<ITypeSymbol>().Any(scope.MentionsState);

    private static HashSet<ISymbol> Reached(ITypeSymbol type)
    {
        const int MostTypes = 1000;
        var seen = new HashSet<ISymbol>(type.Held(), SymbolEqualityComparer.Default);
        var pending = new Stack<ITypeSymbol>(type.Held().Where(part => part.IsComposite()));
        while (pending.Count > 0 && seen.Count < MostTypes)
        {
            var members = pending.Pop().Lineage().SelectMany(ancestor => ancestor.GetMembers()).Where(member => !member.IsStatic);
            var mentioned = members.Select(member => member.HeldType()).OfType<ITypeSymbol>().SelectMany(held => held.Held());
            foreach (var next in mentioned.Where(next => next.IsComposite() && seen.Add(next)))
            {
                pending.Push(next);
            }
        }

        return seen;
    }

    private static List<string> Scan(IAssemblySymbol assembly) =>
        [.. assembly.GlobalNamespace.AllTypes().Where(type => type.IsReferenceType && type.Has(Attributes.Functor)).Select(type => type.Name)];
}
