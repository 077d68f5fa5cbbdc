namespace FunctorGen.Explanations;

/// <summary>Writes a formula that sees through silent steps. Where mCRL2's logic has a form for it, that is taken.</summary>
/// <param name="root">A formula about a state.</param>
/// <param name="outputText">Writes what a formula says of a state's outputs.</param>
internal sealed class ModalText(Formula root, Func<Formula, IEnumerable<string>> outputText) : FormulaText(root)
{
    protected override string Heading(string name) => name;

    protected override Item Definition(Formula formula) => new(formula, IsDefinition: true);

    protected override IReadOnlyList<object> Spell(Item item)
    {
        var formula = item.Formula;
        if (!item.IsDefinition && IsShared(formula))
        {
            return [NameOf(formula)];
        }

        var (operands, label) = (formula.Operands, formula.Value);
        return formula.Kind switch
        {
            FormulaKind.True => ["true"],
            FormulaKind.Not => ["!", new Item(operands[0])],
            FormulaKind.And => ["(", .. Joined(operands, " && "), ")"],
            FormulaKind.WeakStep => [label is null ? "<tau*>" : $"<tau*.{label}.tau*>", new Item(operands[0])],
            FormulaKind.Until when operands[0].Kind == FormulaKind.True => [label is null ? "<tau*>" : $"<tau*.{label}>", new Item(operands[1])],
            FormulaKind.Until => ["(", new Item(operands[0]), label is null ? " until " : $" until <{label}>", new Item(operands[1]), ")"],
            FormulaKind.Diverges when operands[0].Kind == FormulaKind.True => ["diverges"],
            FormulaKind.Diverges => ["(diverges within ", new Item(operands[0]), ")"],
            _ => ["(", .. outputText(formula), ")"],
        };
    }
}
