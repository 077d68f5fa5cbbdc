using FunctorGen.Language;

namespace FunctorGen;

/// <summary>A modal formula. Equal subformulas are one object, so a walk over a large formula should remember those that it has seen.</summary>
public sealed class Formula
{
    internal Formula(FormulaKind kind, Formula[] operands)
    {
        (Kind, Operands) = (kind, operands);
        var (deepest, size) = (0, 1L);
        foreach (var operand in operands)
        {
            deepest = Math.Max(deepest, operand.Depth);
            size += operand.Size;
        }

        Depth = deepest + (IsStep ? 1 : 0);
        Size = (int)Math.Min(int.MaxValue, size);
    }

    /// <summary>What it says.</summary>
    public FormulaKind Kind { get; }

    /// <summary>Its subformulas.</summary>
    public IReadOnlyList<Formula> Operands { get; }

    /// <summary>The part, case or length, counted from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>What the model calls the part, letter, key or case, if anything.</summary>
    public string? Name { get; internal init; }

    /// <summary>The text of the constant, total, image or label.</summary>
    public string? Value { get; internal init; }

    /// <summary>For a total, and for the constant at the end of a path: what the other state has instead.</summary>
    public string? OtherValue { get; internal init; }

    /// <summary>How many steps ahead it looks.</summary>
    public int Depth { get; }

    /// <summary>The part of the functor that it speaks of, unless it is a connective. A step has that of the state's value.</summary>
    internal Functor? Node { get; init; }

    /// <summary>The number of nodes with nothing shared, up to a limit.</summary>
    internal int Size { get; }

    /// <summary>The id of a constant or a label.</summary>
    internal int Id { get; init; }

    /// <summary>Its place in the pool that made it.</summary>
    internal int Number { get; init; }

    /// <summary>The case or length that the other state has instead, if there is just one other.</summary>
    internal int? OtherIndex { get; init; }

    /// <summary>The constant or key as C# writes it.</summary>
    internal string? Literal { get; init; }

    internal string? OtherLiteral { get; init; }

    internal bool IsStep => Kind is FormulaKind.Step or FormulaKind.WeakStep or FormulaKind.Until or FormulaKind.Diverges;

    /// <summary>Whether it looks up a key in a set in which no key repeats.</summary>
    internal bool IsEntry => Kind == FormulaKind.Exists && Literal is not null;

    /// <summary>What an entry says beyond its key, if anything: a formula about another part of the element.</summary>
    internal Formula? EntryCondition => IsEntry && Operands[0].Kind == FormulaKind.And ? Operands[0].Operands[1] : null;
}
