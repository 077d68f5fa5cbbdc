using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Makes the formulas that point to a place in a value, with the names that the model has for it.</summary>
internal sealed class ValueFormulas(EncodedSystem system, ValueIds ids, FormulaPool pool)
{
    private readonly Schema _schema = system.Schema;

    /// <summary>The values of two states. Of several types of state, only the case of their own type counts.</summary>
    public (Functor Node, int Yes, int No) ValuesOf(int first, int second)
    {
        var (root, yes, no) = (_schema.Root, system.StartOf(first), system.StartOf(second));
        var haveOneSort = root.IsSumOfSorts && system.Words[yes] == system.Words[no];
        return haveOneSort ? (root.Children[system.Words[yes]], yes + 1, no + 1) : (root, yes, no);
    }

    public Formula Step(Functor node, Formula inside) =>
        pool.Make(FormulaKind.Step, node, [inside], name: _schema.MemberNames[node.Index]);

    public Formula Constant(Functor node, int id, int? other = null) => pool.Make(
        FormulaKind.Constant,
        node,
        [],
        value: _schema.Show(node, id),
        otherValue: other is null ? null : _schema.Show(node, other.Value),
        word: id,
        literal: CSharpLiterals.Of(_schema, node, id),
        otherLiteral: other is null ? null : CSharpLiterals.Of(_schema, node, other.Value));

    public Formula Case(Functor node, int index, Formula inside, int? other = null) =>
        pool.Make(FormulaKind.Case, node, [inside], index, _schema.MemberNames[node.Children[index].Index], otherIndex: other);

    public Formula Part(Functor node, int index, Formula inside) => pool.Make(FormulaKind.Part, node, [inside], index, node.Kind switch
    {
        FunctorKind.Product => _schema.MemberNames[node.Children[index].Index],
        FunctorKind.Exponent => _schema.Show(node, index),
        _ => $"{index}",
    });

    /// <summary>A set has an element with the key of the one at a position, and <paramref name="inside"/> holds of it.</summary>
    public Formula Entry(Functor set, int at, Formula? inside)
    {
        var factor = ValueIds.KeyFactorOf(set);
        var (key, keyAt) = (set.Element.Children[factor], ids.FactorAt(set.Element, at, factor));
        var hasKey = Part(set.Element, factor, Exactly(key, keyAt));
        return pool.Make(
            FormulaKind.Exists,
            set,
            [inside is null ? hasKey : pool.Make(FormulaKind.And, null, [hasKey, inside])],
            name: KeyText(key, keyAt, asLiteral: false),
            literal: KeyText(key, keyAt, asLiteral: true));
    }

    /// <summary>Holds of just the key at a position.</summary>
    private Formula Exactly(Functor node, int at)
    {
        var word = system.Words[at];
        if (node.IsConstant)
        {
            return Constant(node, word);
        }

        if (node.Kind == FunctorKind.Sum)
        {
            return Case(node, word, Exactly(node.Children[word], at + 1));
        }

        List<Formula> conjuncts = node.Kind == FunctorKind.List ? [pool.Make(FormulaKind.Length, node, [], word)] : [];
        foreach (var (index, part) in system.PartsOf(node, at).Index())
        {
            conjuncts.Add(Part(node, index, Exactly(part.Node, part.At)));
        }

        return pool.And(conjuncts);
    }

    private string KeyText(Functor node, int at, bool asLiteral)
    {
        var word = system.Words[at];
        if (node.IsConstant)
        {
            return asLiteral ? CSharpLiterals.Of(_schema, node, word) : _schema.Show(node, word);
        }

        List<string> parts = [];
        foreach (var part in system.PartsOf(node, at))
        {
            parts.Add(KeyText(part.Node, part.At, asLiteral));
        }

        if (node.Kind != FunctorKind.Sum)
        {
            return $"({string.Join(", ", parts)})";
        }

        var summand = node.Children[word];
        var name = _schema.MemberNames[summand.Index];
        if (summand.IsUnit)
        {
            return name ?? "null";
        }

        return name is null ? parts[0] : $"{name}({parts[0]})";
    }
}
