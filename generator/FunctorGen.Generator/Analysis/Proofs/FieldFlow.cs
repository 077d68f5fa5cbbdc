using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

internal enum FieldNature
{
    /// <summary>A cache, a counter, a constant, or something that no caller gets to see.</summary>
    Incidental,

    /// <summary>Callers can make it differ, but none gets to see it.</summary>
    Unshown,
    Data,

    /// <summary>Data that is also filled in on first use, so that equal objects can differ in the field.</summary>
    LateData,
}

/// <summary>Tells data from caches and counters, by how values get into a private field and out of it.</summary>
/// <param name="uses">The code of the type.</param>
/// <param name="known">The keys of the members and fields that are read or marked.</param>
/// <param name="knownNames">The names of those members.</param>
/// <param name="muted">The names of the routines that show nothing of concern.</param>
internal sealed class FieldFlow(MemberUses uses, HashSet<string> known, List<string> knownNames, HashSet<string> muted)
{
    private static readonly string[] Attributed =
    [
        "ObservablePropertyAttribute", "ReactiveAttribute", "JsonIncludeAttribute", "JsonPropertyAttribute", "DataMemberAttribute",
    ];

    public FieldNature NatureOf(IFieldSymbol field)
    {
        // A serializer, or a property that another generator adds, fills these and shows them.
        if (field.GetAttributes().Any(attribute => Attributed.Contains(attribute.AttributeClass?.Name)))
        {
            return FieldNature.Data;
        }

        var key = MemberUses.KeyOf(field);
        var own = uses.All.Where(use => use.Key == key && !IsCleanup(use.Routine)).ToList();
        var writes = own.FindAll(use => use.Write is not null);
        var fed = writes.FindAll(use => IsFed(use.Write!, use.Routine));
        var isFed = fed.Count > 0 || IsInitializedFromOutside(field);
        var showing = Showing(key);
        if (showing.Count == 0)
        {
            return isFed ? FieldNature.Unshown : FieldNature.Incidental;
        }

        var isHandedOut = own.Exists(use => use.HandsOut) && !writes.Exists(IsDerived);
        var filling = showing.FindAll(routine => uses.ReachedFrom(routine.Name).Exists(writes.Contains));
        if (filling.Count == showing.Count || filling.Exists(routine => routine.Kind == RoutineKind.Getter))
        {
            var isFedElsewhere = fed.Exists(use => !filling.Exists(routine => uses.ReachedFrom(routine.Name).Contains(use)));
            var isData = isFedElsewhere || isHandedOut || IsInitializedFromOutside(field);
            return isData ? FieldNature.LateData : FieldNature.Incidental;
        }

        var isReturned = showing.Exists(routine => routine.Kind != RoutineKind.Action);
        var isChanged = isHandedOut || writes.Exists(IsChange);
        var isShownCount = writes.Exists(use => use.IsCount && !IsDerived(use)) && showing.Exists(routine => routine.Kind == RoutineKind.Getter);
        return isFed || isShownCount || (isReturned && isChanged) ? FieldNature.Data : FieldNature.Incidental;
    }

    /// <summary>The routines through which callers learn something of a field.</summary>
    public List<Routine> Showing(string key) => [.. uses.Routines
        .Where(routine => routine.IsOpen && !muted.Contains(routine.Name) && !IsCleanup(routine))
        .Where(routine => routine.Name != nameof(GetHashCode) && uses.ReadBy(routine.Name).Contains(key))];

    /// <summary>Whether a getter makes a container from nothing and keeps it, unlike one that keeps what it computed.</summary>
    public bool MakesOnFirstUse(IPropertySymbol property, IFieldSymbol field)
    {
        var key = MemberUses.KeyOf(field);
        var reached = uses.ReachedFrom(property.Name);
        var isAssigned = field.AssociatedSymbol is not null || reached.Exists(use => use.Key == key && use.Write is not null);
        var isFilled = property.Type.CanBeFilled() || uses.All.Any(use => use.Key == key && use.Write is InvocationExpressionSyntax && !use.IsReset);
        var readsOthers = reached.Exists(use => use.Key != key && known.Contains(use.Key));
        return isAssigned && isFilled && !readsOthers && !property.DeclaringSyntaxReferences.Any(syntax => PassesThis(syntax.GetSyntax()));
    }

    private static bool IsCleanup(Routine routine) => routine.Name is "Dispose" or "DisposeAsync" or "Finalize";

    private static bool PassesThis(SyntaxNode code) => code.DescendantNodes().OfType<ThisExpressionSyntax>()
        .Any(self => self.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax });

    private static IEnumerable<string> Identifiers(SyntaxNode code) =>
        code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(name => name.Identifier.ValueText);

    /// <summary>The names in a write and in the conditions and loops around it, with those from which its locals were set.</summary>
    private static HashSet<string> Inputs(SyntaxNode write)
    {
        var controls = write.Ancestors().Select(SyntaxNode? (ancestor) => ancestor switch
        {
            IfStatementSyntax branch => branch.Condition,
            SwitchStatementSyntax choice => choice.Expression,
            CommonForEachStatementSyntax loop => loop.Expression,
            ForStatementSyntax loop => loop.Condition,
            WhileStatementSyntax loop => loop.Condition,
            _ => null,
        });
        HashSet<string> names = [.. controls.Append(write).OfType<SyntaxNode>().SelectMany(Identifiers)];
        var locals = Routine.Around(write)?.DescendantNodes().OfType<VariableDeclaratorSyntax>() ?? [];
        foreach (var local in locals.Reverse().Where(local => names.Contains(local.Identifier.ValueText)))
        {
            names.UnionWith(Identifiers(local));
        }

        return names;
    }

    private bool IsInitializedFromOutside(IFieldSymbol field) => field.DeclaringSyntaxReferences
        .Select(reference => reference.GetSyntax())
        .OfType<VariableDeclaratorSyntax>()
        .Any(declarator => HeaderOf(declarator).Intersect(Identifiers(declarator)).Any(parameter => !IsKeptByConstructor(parameter)));

    private static IEnumerable<string> HeaderOf(SyntaxNode member) =>
        member.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.ParameterList?.Parameters.Select(part => part.Identifier.ValueText) ?? [];

    /// <summary>Whether a write stores something of a caller's that no known member gets too.</summary>
    private bool IsFed(SyntaxNode write, Routine routine) =>
        routine.Parameters.Intersect(Inputs(write)).Any(parameter => !IsKept(parameter, routine));

    private bool IsKept(string parameter, Routine routine)
    {
        if (routine.Kind == RoutineKind.Constructor && IsKeptByConstructor(parameter))
        {
            return true;
        }

        return KnownWrites(routine).Any(write => write.DescendantNodes().OfType<IdentifierNameSyntax>().Any(IsStoredWhole));

        bool IsStoredWhole(IdentifierNameSyntax name) =>
            name.Identifier.ValueText == parameter && name.Parent is ArgumentSyntax or AssignmentExpressionSyntax;
    }

    private bool IsKeptByConstructor(string parameter) => knownNames.Exists(name => MemberNames.AreNamesakes(parameter, name));

    private IEnumerable<SyntaxNode> KnownWrites(Routine routine) => uses.All
        .Where(use => ReferenceEquals(use.Routine, routine) && known.Contains(use.Key))
        .Select(use => use.Write)
        .OfType<SyntaxNode>();

    private bool IsChange(Use write) =>
        write.Routine.Kind != RoutineKind.Constructor && !write.IsCount && !write.IsReset && !IsDerived(write);

    /// <summary>Whether a write only follows the known members, as the upkeep of an index or a total does.</summary>
    private bool IsDerived(Use write)
    {
        var sources = uses.All.Where(use => use.Key != write.Key && write.Write!.Contains(use.Node));
        var readsKnown = sources.Any(use => known.Contains(use.Key) || uses.ReadBy(use.Key).Overlaps(known));
        var passesThis = PassesThis(write.Write!);
        return readsKnown || passesThis || write.Routine.Parameters.Intersect(Inputs(write.Write!)).Any();
    }
}
