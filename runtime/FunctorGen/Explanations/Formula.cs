using FunctorGen.Language;

namespace FunctorGen;

/// <summary>A modal formula. Equal subformulas are one object, so a walk over a large formula should remember those that it has seen.</summary>
public sealed class Formula
{
    internal Formula(FormulaKind kind, Formula[] operands)
    {
        (Kind, Operands) = (kind, operands);
        Depth = operands.Select(operand => operand.Depth).DefaultIfEmpty().Max() + (kind == FormulaKind.Step ? 1 : 0);
        Size = Math.Min(int.MaxValue, 1 + operands.Sum(operand => operand.Size));
    }

    /// <summary>What it says.</summary>
    public FormulaKind Kind { get; }

    /// <summary>Its subformulas.</summary>
    public IReadOnlyList<Formula> Operands { get; }

    /// <summary>The part, case or length, counted from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>What the model calls the part, letter or case, if anything.</summary>
    public string? Name { get; internal init; }

    /// <summary>The text of the constant, total or image.</summary>
    public string? Value { get; internal init; }

    /// <summary>For a total, and for the constant after a word: what the other state has instead.</summary>
    public string? OtherValue { get; internal init; }

    /// <summary>How many steps ahead it looks.</summary>
    public int Depth { get; }

    /// <summary>The part of the functor that it speaks of, unless it is a connective or a step.</summary>
    internal Functor? Node { get; init; }

    /// <summary>The number of nodes with nothing shared, up to a limit.</summary>
    internal long Size { get; }
}
