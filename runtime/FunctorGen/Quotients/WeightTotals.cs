using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>Adds weights by their ids, for results that users see. The engine computes with images of them instead.</summary>
internal sealed class WeightTotals(Schema schema)
{
    private readonly NumberTable _numbers = schema.Numbers;
    private readonly WordTable.Writer _words = new(schema.Numbers.Words);

    /// <summary>The id of the total of one or more weights, or null if that is the monoid's zero.</summary>
    public int? Of(Functor node, ReadOnlySpan<int> labels)
    {
        if (schema.Extensions[node.Index] is { } monoid)
        {
            return monoid.Total!(schema.Tables[node.Index]!, labels);
        }

        var basic = node.Basic;
        var total = basic is BasicFunctorKind.NumberSums or BasicFunctorKind.Bag ? ExactSum.Of(_numbers, labels) : Fold(basic, labels);
        var isZero = basic switch
        {
            BasicFunctorKind.Max => _numbers.FormOf(total) == NumberForm.Infinite && _numbers.Sign(total) < 0,
            BasicFunctorKind.Min => _numbers.FormOf(total) == NumberForm.Infinite && _numbers.Sign(total) > 0,
            BasicFunctorKind.WordAnd => _numbers.Words[total] == ulong.MaxValue,
            _ => total == 0,
        };
        return isZero ? null : total;
    }

    public bool AreEqual(Functor node, int? left, int? right) =>
        left == right || (node.Numbers == NumberSet.Words && left is { } first && right is { } second && _numbers.Words[first] == _numbers.Words[second]);

    public string Show(Functor node, int? total) => total is { } id ? schema.Show(node, id) : node.Basic switch
    {
        BasicFunctorKind.UserWithLabels => FormattableString.Invariant($"{schema.Extensions[node.Index]!.Zero}"),
        BasicFunctorKind.Max => "-inf",
        BasicFunctorKind.Min => "inf",
        BasicFunctorKind.WordAnd => "0xFFFFFFFFFFFFFFFF",
        _ => schema.Show(node, 0),
    };

    private int Fold(BasicFunctorKind kind, ReadOnlySpan<int> labels)
    {
        var total = labels[0];
        foreach (var label in labels[1..])
        {
            total = kind switch
            {
                BasicFunctorKind.WordOr => _words.IdOf(_numbers.Words[total] | _numbers.Words[label]),
                BasicFunctorKind.WordAnd => _words.IdOf(_numbers.Words[total] & _numbers.Words[label]),
                BasicFunctorKind.Min => _numbers.Compare(label, total) < 0 ? label : total,
                _ => _numbers.Compare(label, total) > 0 ? label : total,
            };
        }

        return total;
    }
}
