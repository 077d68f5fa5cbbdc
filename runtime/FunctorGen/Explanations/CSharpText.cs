using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Writes a formula as C#: a path of members and indexers, and then what is said of its end.</summary>
internal sealed class CSharpText(Formula root, Schema schema) : FormulaText(root)
{
    private const string Element = "x";

    protected override string Heading(string name) => $"{name}({Element})";

    protected override IReadOnlyList<object> Spell(Item item)
    {
        var path = new Path(item.Subject);
        var formula = item.Formula;
        if (formula.Kind == FormulaKind.And)
        {
            return Joined(formula.Operands, " && ", item.Subject);
        }

        while ((formula == item.Formula && item.IsDefinition) || !IsShared(formula))
        {
            if (Follow(formula, path) is not { } inside)
            {
                return Ending(formula, path);
            }

            formula = inside;
        }

        return [$"{NameOf(formula)}(", .. path.Pieces(), ")"];
    }

    protected override Item Definition(Formula formula) => new(formula, Element, IsDefinition: true);

    private static string Instead(object? other) => other is null ? "" : $", not {other}";

    /// <summary>Adds to the path what a formula points to, and gives what it says of that. Null if it does not point.</summary>
    private Formula? Follow(Formula formula, Path path)
    {
        var node = formula.Node!;
        switch (formula.Kind)
        {
            case FormulaKind.Step:
                path.Add(MembersOf(node));
                return formula.Operands[0];
            case FormulaKind.Part when node.Kind == FunctorKind.Product:
                path.Add(MembersOf(node.Children[formula.Index]));
                return formula.Operands[0];
            case FormulaKind.Part:
                path.Add(schema.Syntax![node.Index]?.Values is [_, ..] letters ? letters[formula.Index] : $"[{formula.Index}]");
                path.Add(MembersOf(node.Element));
                return formula.Operands[0];
            case FormulaKind.Case when formula.Operands[0].Kind == FormulaKind.True:
                return null;
            case FormulaKind.Case when IsNullable(node):
                path.Add(MembersOf(node.Children[formula.Index]));
                return formula.Operands[0];
            case FormulaKind.Case:
                path.Cast(CaseName(node, formula.Index));
                path.Add(schema.Syntax![node.Children[formula.Index].Index]?.Members ?? "");
                return formula.Operands[0];
            case FormulaKind.Exists when formula.EntryCondition is { } part:
                path.Add(Lookup(formula));
                var members = MembersOf(node.Element.Children[part.Index]);
                const string Value = ".Value";
                path.Add(IsDictionary(node) && members.StartsWith(Value, StringComparison.Ordinal) ? members[Value.Length..] : members);
                return part.Operands[0];
            default:
                return null;
        }
    }

    private object[] Ending(Formula formula, Path path)
    {
        var isNegated = formula.Kind == FormulaKind.Not;
        formula = isNegated ? formula.Operands[0] : formula;
        if (formula.IsEntry)
        {
            path.Add(Lookup(formula));
            return [.. path.Pieces(), isNegated ? " does not exist" : " exists"];
        }

        switch (formula.Kind)
        {
            case FormulaKind.True:
                return ["true"];
            case FormulaKind.Constant:
                return [.. path.Pieces(), $" is {formula.Literal}{Instead(formula.OtherLiteral)}"];
            case FormulaKind.Case:
                return [.. path.Pieces(), $" is {CaseText(formula)}"];
            case FormulaKind.Length:
                return [.. path.Calling("Count"), $") is {formula.Index}{Instead(formula.OtherIndex)}"];
            case FormulaKind.Exists:
                return [isNegated ? "!" : "", .. path.Calling("Any"), .. Lambda(formula, 0), ")"];
            case FormulaKind.Total when formula.Node!.Kind == FunctorKind.Bag:
                return [.. path.Calling("Count"), .. Lambda(formula, 0), $") is {formula.Value}{Instead(formula.OtherValue)}"];
            case FormulaKind.Total:
                var isOfAll = formula.Operands[0].Kind == FormulaKind.True;
                object[] elements = isOfAll ? [.. path.Pieces()] : [.. path.Calling("Where"), .. Lambda(formula, 0), ")"];
                return [.. elements, $" has the total {formula.Value} (not {formula.OtherValue})"];
            default:
                var legend = Enumerable.Range(0, formula.Operands.Count).SelectMany(number => Legend(formula, number));
                return [.. path.Pieces(), $" is {formula.Value}", .. legend];
        }
    }

    /// <summary>Says what one of the numbers in the value of a user's functor stands for.</summary>
    private object[] Legend(Formula image, int number)
    {
        var lead = number == 0 ? " where" : ",";
        object[] condition = image.Operands[number].Kind == FormulaKind.True ? ["any element"] : ["(", .. Lambda(image, number), ")"];
        return [$"{lead} {number} stands for ", .. condition];
    }

    /// <summary>A condition on the elements of a collection. One that always holds goes unsaid.</summary>
    private object[] Lambda(Formula formula, int operand)
    {
        var (node, condition) = (formula.Node!, formula.Operands[operand]);
        var element = node.Element.Kind == FunctorKind.Group ? node.Element.Element : node.Element;
        return condition.Kind == FormulaKind.True ? [] : [$"{Element} => ", new Item(condition, Element + MembersOf(element))];
    }

    private string CaseText(Formula formula)
    {
        var sum = formula.Node!;
        if (IsNullable(sum))
        {
            return formula.Index == NullCaseOf(sum) ? "null" : "not null";
        }

        return CaseName(sum, formula.Index) + Instead(formula.OtherIndex is { } other ? CaseName(sum, other) : null);
    }

    private string CaseName(Functor sum, int index) => schema.MemberNames[sum.Children[index].Index] ?? "null";

    /// <summary>The case that holds nothing and that no type stands for, or -1.</summary>
    private int NullCaseOf(Functor sum) =>
        Array.FindIndex(sum.Children, summand => summand.IsUnit && schema.MemberNames[summand.Index] is null);

    private bool IsNullable(Functor sum) => sum.Children.Length == 2 && NullCaseOf(sum) >= 0;

    private string Lookup(Formula entry)
    {
        var set = entry.Node!;
        if (IsDictionary(set))
        {
            return $"[{entry.Literal}]";
        }

        var key = MembersOf(set.Element) + MembersOf(set.Element.Children[ValueIds.KeyFactorOf(set)]);
        return $".Single({Element} => {Element}{key} == {entry.Literal}){MembersOf(set.Element)}";
    }

    private bool IsDictionary(Functor node) => schema.Syntax![node.Index]?.IsDictionary == true;

    private string MembersOf(Functor node) =>
        schema.Syntax![node.Index]?.Members ?? (schema.MemberNames[node.Index] is { } member ? $".{member}" : "");

    /// <summary>An expression that grows to the right. With no subject it starts at the state, and leaves out <c>this.</c>.</summary>
    private sealed class Path(string? subject)
    {
        private readonly List<string> _segments = [subject ?? "this"];
        private int _casts;

        public void Add(string segment)
        {
            if (_segments is ["this"] && segment.StartsWith('.'))
            {
                _segments[0] = segment[1..];
            }
            else if (segment.Length > 0)
            {
                _segments.Add(segment);
            }
        }

        public void Cast(string type)
        {
            _casts++;
            _segments.Add($" as {type})");
        }

        public IEnumerable<string> Pieces() => Enumerable.Repeat("(", _casts).Concat(_segments);

        public IEnumerable<string> Calling(string method) => Pieces().Append($".{method}(");
    }
}
