using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Makes formulas, each only once.</summary>
internal sealed class FormulaPool
{
    private readonly SequenceTable<int> _keys = new();
    private readonly List<Formula> _formulas = [];
    private readonly Dictionary<Formula, int> _numbers = [];
    private readonly ValueTable<string?> _texts = new();

    public Formula True => Make(FormulaKind.True, null, []);

    public Formula And(IEnumerable<Formula> conjuncts) => conjuncts.Distinct().ToArray() switch
    {
        [] => True,
        [var only] => only,
        var all => Make(FormulaKind.And, null, all),
    };

    /// <summary>The <paramref name="word"/> of a constant keeps apart two labels that print alike.</summary>
    public Formula Make(
        FormulaKind kind,
        Functor? node,
        Formula[] operands,
        int index = 0,
        string? name = null,
        string? value = null,
        string? otherValue = null,
        int word = 0)
    {
        ReadOnlySpan<int> head = [(int)kind, node?.Index ?? -1, index, word, _texts.IdOf(value), _texts.IdOf(otherValue)];
        var number = _keys.Intern([.. head, .. operands.Select(operand => _numbers[operand])]);
        if (number == _formulas.Count)
        {
            _formulas.Add(new(kind, operands) { Node = node, Index = index, Name = name, Value = value, OtherValue = otherValue });
            _numbers[_formulas[number]] = number;
        }

        return _formulas[number];
    }
}
