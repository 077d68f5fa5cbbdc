using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>
/// Says which members of a state are late: those that hold references and can be set once the object exists.
/// The objects of a cycle can then all be made before any is linked.
/// </summary>
internal sealed class Stages
{
    private readonly List<ObjectBinding> _classes;
    private readonly List<Part> _parts;

    public Stages(Binding root)
    {
        _classes = root is HierarchyBinding hierarchy ? [.. hierarchy.Cases.OfType<ObjectBinding>()] : [(ObjectBinding)root];
        _parts = [.. (root as HierarchyBinding)?.Shared ?? [], .. _classes.SelectMany(single => single.Parts)];
    }

    public bool HasLateParts => _parts.Exists(IsLate);

    /// <summary>The nodes that no member needs early. Several members may share the node of an exponent's letters.</summary>
    public IEnumerable<int> LateNodes => _parts.GroupBy(part => part.Node).Where(sharers => sharers.All(IsLate)).Select(sharers => sharers.Key);

    /// <summary>Whether setting a late member runs code of the user's: an accessor, or a subscriber of a collection.</summary>
    public bool HasSideEffects => _classes.Exists(single => single.Shape.Signature is not null)
        || _parts.Where(IsLate).SelectMany(PlansFor).Any(member => member.IsChecked);

    public bool IsLate(Part part) =>
        part.Value.HoldsReference && _classes.TrueForAll(single => !single.Shape.IsValueType) && PlansFor(part).All(member => member.CanWait);

    private IEnumerable<MemberModel> PlansFor(Part part) =>
        _classes.SelectMany(single => single.Shape.Members).Where(member => member.Id == part.Member.Id);
}
