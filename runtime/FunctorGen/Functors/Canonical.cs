using System.ComponentModel;
using System.Diagnostics;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// A user's basic functor with a canonical form. For lists of lists it serves twice: as the inner collection, which is the next node
/// and only gathers its keys, and as the outer one, which hands them all to the user.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Canonical<TForm, TValue> : IBasicFunctor
    where TForm : struct, ICanonicalForm<TValue>
{
    private List<long>? _keys;

    readonly bool IBasicFunctor.HasLabels => false;

    private static bool HasGroups => typeof(TValue) == typeof(List<List<long>>);

    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch) => _keys = GathersKeys(node, scratch) ? ListsOf(node, scratch).Open() : null;

    readonly void IBasicFunctor.AddToHash(ulong key, int label) => _keys?.Add((long)key);

    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch) => Finished(node, scratch)?.TakeHash(scratch.Seed) ?? 0;

    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        if (GathersKeys(node, forms.Scratch))
        {
            ListsOf(node, forms.Scratch).Open(entries);
        }

        Finished(node, forms.Scratch)?.TakeWords(forms.Words);
    }

    readonly void IBasicFunctor.Init(Cell cell) => throw NoInterface();

    readonly void IBasicFunctor.Update(Cell cell) => throw NoInterface();

    internal static void Apply(List<List<long>> groups) => default(TForm).Canonicalize((TValue)(object)(HasGroups ? groups : groups[0]));

    private static bool IsInner(int node, HashScratch scratch) => scratch.Attempt.Schema.Nodes[node].Kind == Language.FunctorKind.Group;

    private static bool GathersKeys(int node, HashScratch scratch) => !HasGroups || IsInner(node, scratch);

    private static CanonicalLists ListsOf(int node, HashScratch scratch) => scratch.PartOf<CanonicalLists>(IsInner(node, scratch) ? node - 1 : node);

    /// <summary>The canonical form, or null for an inner collection.</summary>
    private static CanonicalLists? Finished(int node, HashScratch scratch)
    {
        var lists = IsInner(node, scratch) ? null : ListsOf(node, scratch);
        if (lists is not null)
        {
            Apply(lists.Groups);
        }

        return lists;
    }

    private static UnreachableException NoInterface() => new("A functor with only a canonical form runs on signatures.");
}
