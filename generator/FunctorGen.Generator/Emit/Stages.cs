using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>
/// Says when each member of a state is set. Late ones hold references and can be set once the object exists, so that the objects of a cycle
/// can all be made before any is linked. Last ones are private values, which the user's code may change or mind while states are linked.
/// </summary>
internal sealed class Stages
{
    private readonly List<ObjectBinding> _classes;
    private readonly List<Part> _parts;
    private readonly EquatableArray<int> _optionalNodes;

    public Stages(StateBinding binding)
    {
        var root = binding.Root;
        _classes = root is HierarchyBinding hierarchy ? [.. hierarchy.Cases.OfType<ObjectBinding>()] : [(ObjectBinding)root];
        _parts = [.. (root as HierarchyBinding)?.Shared ?? [], .. _classes.SelectMany(single => single.Parts)];
        _optionalNodes = binding.OptionalNodes ?? [];
        HasSideEffects = _classes.Exists(single => single.Shape.Signature is not null)
            || _parts.Where(IsLate).SelectMany(PlansFor).Any(member => member.IsChecked);
    }

    public bool HasLateParts => _parts.Exists(IsLate);

    public bool HasLastParts => _parts.Exists(IsLast);

    /// <summary>The nodes that no member needs early. Several members may share the node of an exponent's letters.</summary>
    public IEnumerable<int> LateNodes => _parts.GroupBy(part => part.Node).Where(sharers => sharers.All(IsLate)).Select(sharers => sharers.Key);

    /// <summary>Whether setting a late member runs code of the user's: an accessor, or a subscriber of a collection.</summary>
    public bool HasSideEffects { get; }

    private bool AreClasses => _classes.TrueForAll(single => !single.Shape.IsValueType);

    public bool IsEarly(Part part) => !IsLate(part) && !IsLast(part);

    public bool IsLate(Part part) => part.Value.HoldsReference && AreClasses && PlansFor(part).All(member => member.CanWait);

    public bool IsLast(Part part)
    {
        var canChange = !part.Member.IsReadOnly || part.Value.Collection is not null;
        var isPrivateValue = part.Member.IsHiddenData && canChange && !part.Value.HoldsReference;
        return isPrivateValue && HasSideEffects && AreClasses && PlansFor(part).All(member => member.CanWait);
    }

    /// <summary>Whether a file may have no place for a part, at any depth.</summary>
    public bool MayBeAbsent(Part part) => part.Member.IsHiddenData && _optionalNodes.Contains(part.Node);

    private IEnumerable<MemberModel> PlansFor(Part part) =>
        _classes.SelectMany(single => single.Shape.Members).Where(member => member.Id == part.Member.Id);
}
