using FunctorGen.Equivalences;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>
/// The states of all types as one system, type after type. With several types its functor is the sum of theirs,
/// so states of two types never share a block, and the blocks of a type are consecutive too.
/// </summary>
internal sealed class EncodedGraph
{
    private Dictionary<int, object>? _lastRemembered;

    public EncodedGraph(EncodedSort[] sorts)
    {
        Sorts = sorts;
        for (var sort = 1; sort < sorts.Length; sort++)
        {
            sorts[sort].First = sorts[sort - 1].First + sorts[sort - 1].Count;
        }

        System = sorts is [var only] ? only.System : Join(sorts);
        Array.ForEach(sorts, sort => sort.System = System);
    }

    public EncodedSort[] Sorts { get; }

    public EncodedSystem System { get; }

    /// <summary>Whether a quotient needs to know from which words of the system its own stem.</summary>
    public bool NeedsOrigins => Array.Exists(Sorts, sort => sort.Remembered.Count > 0);

    public EncodedStates<T>? StatesOf<T>() => (EncodedStates<T>?)Array.Find(Sorts, sort => sort is EncodedStates<T>);

    public string NameOf(int state)
    {
        var sort = Array.Find(Sorts, sort => state < sort.First + sort.Count)!;
        var name = sort.NameOf(state - sort.First);
        return Sorts.Length == 1 ? name : $"{sort.TypeName} {name}";
    }

    /// <summary>The user's own value for the id of a constant. With several types it is only its text.</summary>
    public object? ValueOf(Functor node, int id) => Sorts is [var only] ? only.ValueOf(node, id) : System.Schema.Show(node, id);

    /// <summary>The user's own object for the parts of a label. It is only their text where that was not kept, as for a tuple.</summary>
    public object? LabelOf(Piece[] parts)
    {
        if (parts is not [var label])
        {
            return CompoundSteps.TextOf(System, parts);
        }

        // A first part that is an object too starts at the same word, and could be taken for the whole.
        var isPlain = label.Node is { Kind: FunctorKind.Sum } or { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, ..] } or { IsUnit: true };
        if (isPlain && (RememberedAt(label.At) ?? RememberedInCase(label)) is { } original)
        {
            return original;
        }

        if (CompoundSteps.ConstantIn(System, label) is not { } constant)
        {
            return CompoundSteps.TextOf(System, parts);
        }

        var isNull = constant.Node.IsUnit && System.Schema.MemberNames[constant.Node.Index] is null or "null";
        return constant.Node.IsUnit ? (isNull ? null : System.Schema.MemberNames[constant.Node.Index]) : ValueOf(constant.Node, System.Words[constant.At]);
    }

    private static EncodedSystem Join(EncodedSort[] sorts)
    {
        var builder = new SystemBuilder(SumOf(Array.ConvertAll(sorts, sort => sort.System.Schema)));
        builder.Words.Reserve(sorts.Sum(sort => (long)sort.System.WordCount + sort.Count));
        for (var index = 0; index < sorts.Length; index++)
        {
            Renumber(sorts[index], sorts);
            Append(sorts[index], index, builder);
        }

        return builder.Build();
    }

    private static Schema SumOf(Schema[] parts)
    {
        var sum = new Functor(FunctorKind.Sum, 0, 0, Array.ConvertAll(parts, part => part.Root.Unsorted())) { IsSumOfSorts = true };
        var schema = new Schema(sum.Numbered()) { Numbers = parts[0].Numbers };
        for (var sort = 0; sort < parts.Length; sort++)
        {
            parts[sort].CopyTo(schema, sum.Children[sort].Index);
        }

        return schema;
    }

    /// <summary>Turns each successor from a number within its type into one among all states.</summary>
    private static void Renumber(EncodedSort sort, EncodedSort[] sorts)
    {
        sort.System.VisitSuccessors(new Shift(sort.First));
        foreach (var (position, other) in sort.OtherReferences.Span)
        {
            sort.System.Words[position] += sorts[other].First - sort.First;
        }
    }

    private static void Append(EncodedSort sort, int index, SystemBuilder builder)
    {
        var (remembered, next) = (sort.Remembered, 0);
        for (var state = 0; state < sort.Count; state++)
        {
            builder.Words.Add(index);
            var shift = builder.Words.Count - sort.System.StartOf(state);
            for (; next < remembered.Count && remembered[next].Position < sort.System.StartOf(state + 1); next++)
            {
                remembered[next] = remembered[next] with { Position = remembered[next].Position + shift };
            }

            builder.Words.Add(sort.System[state]);
            builder.EndState();
        }
    }

    private object? RememberedInCase(Piece label) => label.Node.Kind == FunctorKind.Sum ? RememberedAt(label.At + 1) : null;

    /// <summary>Of the things that start at one word the outer ones come first, and a label is inside its step.</summary>
    private object? RememberedAt(int position)
    {
        _lastRemembered ??= Sorts[0].Remembered
            .Where(thing => thing.Site != Remembered.OwnValue)
            .GroupBy(thing => thing.Position)
            .ToDictionary(things => things.Key, things => things.Last().Value);
        return _lastRemembered.GetValueOrDefault(position);
    }
}
