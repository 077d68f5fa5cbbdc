using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>The total weight of equal elements of one collection, as they leave one by one. In a set it is 1 until the last has left.</summary>
internal sealed class ClassTotal
{
    private readonly Functor _node;
    private readonly WeightTotals _totals;
    private readonly Schema _schema;

    // A monoid cannot subtract, so this is a tree of partial totals: entry i adds entries 2i and 2i + 1.
    private readonly int?[] _tree;
    private long? _reported;
    private bool _hasShrunk;

    public ClassTotal(long id, Functor node, int[] weights, WeightTotals totals, Schema schema)
    {
        (Id, _node, _totals, _schema) = (id, node, totals, schema);
        if (IsCancellative)
        {
            _tree = [null, totals.Of(node, weights)];
            return;
        }

        _tree = new int?[2 * weights.Length];
        for (var slot = 0; slot < weights.Length; slot++)
        {
            _tree[weights.Length + slot] = node.Kind == FunctorKind.Set ? 1 : totals.Of(node, [weights[slot]]);
        }

        for (var entry = weights.Length - 1; entry > 0; entry--)
        {
            Recompute(entry);
        }
    }

    /// <summary>The id of the elements.</summary>
    public long Id { get; }

    /// <summary>A number that is the same for equal totals, or null for the monoid's zero.</summary>
    public long? Value => _tree[1] is { } total && _node.Numbers == NumberSet.Words ? (long)_schema.Numbers.Words[total] : _tree[1];

    /// <summary>Where weights cancel, what stays in a class follows from what left it, and need not be worked out.</summary>
    private bool IsCancellative => _node.Basic is BasicFunctorKind.NumberSums or BasicFunctorKind.Bag;

    /// <summary>Takes an element out, and tells whether it is the first that counts since <see cref="TakeChange"/>.</summary>
    public bool Remove(int slot)
    {
        if (IsCancellative)
        {
            return false;
        }

        var leaf = (_tree.Length / 2) + slot;
        _tree[leaf] = null;
        for (var entry = leaf / 2; entry > 0; entry /= 2)
        {
            Recompute(entry);
        }

        var isFirst = !_hasShrunk;
        _hasShrunk = true;
        return isFirst;
    }

    /// <summary>Whether the total is another than at the last call, or at the first call than zero.</summary>
    public bool TakeChange()
    {
        var before = _reported;
        (_reported, _hasShrunk) = (Value, false);
        return before != _reported;
    }

    private void Recompute(int entry)
    {
        var (left, right) = (_tree[2 * entry], _tree[(2 * entry) + 1]);
        var addsUp = left is not null && right is not null && _node.Kind != FunctorKind.Set;
        _tree[entry] = addsUp ? _totals.Of(_node, [left!.Value, right!.Value]) : left ?? right;
    }
}
