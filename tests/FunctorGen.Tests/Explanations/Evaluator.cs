using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Explanations;

/// <summary>Evaluates a formula on the oracle's values, from the documented meaning of its public members.</summary>
internal sealed class Evaluator(RandomSystem system)
{
    private readonly Dictionary<(Formula, int), bool> _known = [];

    public bool Holds(Formula formula, int state) => Holds(formula, Shape.X, state);

    private static Shape PartOf(Shape shape, int index) => shape switch
    {
        Shape.Product product => product.Parts[index],
        Shape.Power power => power.Base,
        _ => ((Shape.Many)shape).Element,
    };

    private bool Holds(Formula formula, Shape shape, object value)
    {
        bool Inner(Shape part, object item) => Holds(formula.Operands[0], part, item);
        return (formula.Kind, shape) switch
        {
            (FormulaKind.True, _) => true,
            (FormulaKind.Not, _) => !Inner(shape, value),
            (FormulaKind.And, _) => formula.Operands.All(operand => Holds(operand, shape, value)),
            (FormulaKind.Step, Shape.State) => _known.TryGetValue((formula, (int)value), out var holds) ? holds : _known[(formula, (int)value)] = Inner(system.Shape, system.States[(int)value]),
            (FormulaKind.Part, Shape.Product or Shape.Power or Shape.Many { Kind: "List" }) =>
                ((object[])value).ElementAtOrDefault(formula.Index) is { } part && Inner(PartOf(shape, formula.Index), part),
            (FormulaKind.Case, Shape.Sum sum) => value is Case chosen && chosen.Index == formula.Index && Inner(sum.Cases[chosen.Index], chosen.Value),
            (FormulaKind.Constant, Shape.Constant constant) => constant.Values[(int)value] == formula.Value,
            (FormulaKind.Length, Shape.Many { Kind: "List" }) => ((object[])value).Length == formula.Index,
            (FormulaKind.Exists, Shape.Many { Kind: "P" } set) => ((object[])value).Any(element => Inner(set.Element, element)),
            (FormulaKind.Total, Shape.Many { Kind: "B" } bag) => $"{((object[])value).Count(element => Inner(bag.Element, element))}" == formula.Value,
            (FormulaKind.Total, Shape.Weights weights) => weights.Monoid.Parse(formula.Value!) == ((Weighed[])value)
                .Where(entry => Inner(weights.Element, entry.Value))
                .Aggregate(weights.Monoid.Zero, (total, entry) => total is { } sum ? weights.Monoid.Add(sum, entry.Weight) : entry.Weight),
            _ => throw new InvalidOperationException($"{formula.Kind} cannot speak of {shape}."),
        };
    }
}
