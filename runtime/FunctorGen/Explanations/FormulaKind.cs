namespace FunctorGen;

/// <summary>What a <see cref="Formula"/> says. It speaks of a state, or of a value of one part of the functor.</summary>
public enum FormulaKind
{
    /// <summary>Holds of anything.</summary>
    True,

    /// <summary>The operand does not hold.</summary>
    Not,

    /// <summary>All operands hold.</summary>
    And,

    /// <summary>Of a state: the operand holds of its value.</summary>
    Step,

    /// <summary>Of a product, an exponent or a list: it has a part at <see cref="Formula.Index"/>, of which the operand holds.</summary>
    Part,

    /// <summary>Of a sum: it is the case at <see cref="Formula.Index"/>, and the operand holds of what is inside.</summary>
    Case,

    /// <summary>Of a constant: it is <see cref="Formula.Value"/>.</summary>
    Constant,

    /// <summary>Of a list: its length is <see cref="Formula.Index"/>.</summary>
    Length,

    /// <summary>Of a set: the operand holds of some element.</summary>
    Exists,

    /// <summary>Of a bag or of weighted elements: those of which the operand holds have the total <see cref="Formula.Value"/>.</summary>
    Total,

    /// <summary>
    /// Of a user's functor: with each element replaced by the index of the first operand that holds of it, or by
    /// -1, it equals <see cref="Formula.Value"/>.
    /// </summary>
    Image,

    /// <summary>
    /// Of a state: silent steps, a step with the label <see cref="Formula.Value"/>, and more silent steps lead to a state of which
    /// the operand holds. If the label is null, there are only silent steps, perhaps none.
    /// </summary>
    WeakStep,

    /// <summary>
    /// Of a state: silent steps through states of which the first operand holds lead to one that has a step with the label
    /// <see cref="Formula.Value"/> to a state of which the second holds. If the label is null, they lead to such a state themselves,
    /// of which the first need not hold.
    /// </summary>
    Until,

    /// <summary>Of a state: there are endless silent steps through states of which the operand holds.</summary>
    Diverges,
}
