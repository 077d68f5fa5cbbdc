using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Makes formulas, each only once.</summary>
internal sealed class FormulaPool
{
    private readonly SequenceTable<int> _keys = new();
    private readonly ValueList<int> _key = new();
    private readonly List<Formula> _formulas = [];
    private readonly ValueTable<Details> _details = new();

    public FormulaPool() => True = Make(FormulaKind.True, null, []);

    public Formula True { get; }

    /// <summary>While this is set, all that is made is <see cref="True"/>: the caller will throw the result away.</summary>
    public bool IsPaused { get; set; }

    public Formula And(IEnumerable<Formula> conjuncts)
    {
        var distinct = conjuncts is List<Formula> { Count: < 2 } few ? few : [.. conjuncts.Distinct()];
        return distinct switch
        {
            [] => True,
            [var only] => only,
            _ => Make(FormulaKind.And, null, [.. distinct]),
        };
    }

    /// <summary>The <paramref name="word"/> of a constant keeps apart two labels that print alike.</summary>
    public Formula Make(
        FormulaKind kind,
        Functor? node,
        ReadOnlySpan<Formula> operands,
        int index = 0,
        string? name = null,
        string? value = null,
        string? otherValue = null,
        int word = 0,
        int? otherIndex = null,
        string? literal = null,
        string? otherLiteral = null)
    {
        if (IsPaused)
        {
            return True;
        }

        _key.Count = 0;
        _key.Add((int)kind);
        _key.Add(node?.Index ?? -1);
        _key.Add(_details.IdOf(new(index, word, otherIndex, value, otherValue, literal, otherLiteral)));
        foreach (var operand in operands)
        {
            _key.Add(operand.Number);
        }

        var number = _keys.Intern(_key.From(0));
        if (number == _formulas.Count)
        {
            _formulas.Add(new(kind, operands.ToArray())
            {
                Number = number,
                Node = node,
                Id = word,
                Index = index,
                Name = name,
                Value = value,
                OtherValue = otherValue,
                OtherIndex = otherIndex,
                Literal = literal,
                OtherLiteral = otherLiteral,
            });
        }

        return _formulas[number];
    }

    private readonly record struct Details(
        int Index, int Word, int? OtherIndex, string? Value, string? OtherValue, string? Literal, string? OtherLiteral);
}
