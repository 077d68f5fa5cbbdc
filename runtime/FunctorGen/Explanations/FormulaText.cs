namespace FunctorGen.Explanations;

/// <summary>Writes a formula piece by piece, with a stack of its own. In a large one, each step that is used twice gets a name.</summary>
/// <param name="root">A formula about a state.</param>
internal abstract class FormulaText(Formula root)
{
    private const int LargestWrittenOut = 300;
    private const int SmallestNamed = 12;

    private readonly HashSet<Formula> _shared = root.Size > LargestWrittenOut ? SharedSteps(root) : [];
    private readonly Dictionary<Formula, string> _names = [];
    private readonly Queue<Formula> _toDefine = new([root]);

    public IEnumerable<string> Pieces()
    {
        var pending = new Stack<object>();
        while (_toDefine.TryDequeue(out var defined))
        {
            yield return defined == root ? "" : $"\nwhere {Heading(_names[defined])} = ";
            pending.Push(defined == root ? new Item(root) : Definition(defined));
            while (pending.TryPop(out var next))
            {
                if (next is not Item item)
                {
                    yield return (string)next;
                    continue;
                }

                var parts = Spell(item);
                for (var i = parts.Count - 1; i >= 0; i--)
                {
                    pending.Push(parts[i]);
                }
            }
        }
    }

    protected static object[] Joined(IEnumerable<Formula> formulas, string separator, string? subject = null)
    {
        var separated = formulas.SelectMany(formula => new object[] { separator, new Item(formula, subject) });
        return [.. separated.Skip(1)];
    }

    /// <summary>What stands left of the equals sign where a name is defined.</summary>
    protected abstract string Heading(string name);

    /// <summary>What stands right of it.</summary>
    protected abstract Item Definition(Formula formula);

    /// <summary>The strings and further items that make up the text of an item.</summary>
    protected abstract IReadOnlyList<object> Spell(Item item);

    protected bool IsShared(Formula formula) => _shared.Contains(formula);

    protected string NameOf(Formula formula)
    {
        if (_names.TryAdd(formula, $"f{_names.Count + 1}"))
        {
            _toDefine.Enqueue(formula);
        }

        return _names[formula];
    }

    private static HashSet<Formula> SharedSteps(Formula root)
    {
        var (seen, shared, pending) = (new HashSet<Formula>(), new HashSet<Formula>(), new Stack<Formula>([root]));
        while (pending.TryPop(out var formula))
        {
            // Only steps get names, so what lies between two steps counts once for each use.
            if (!formula.IsStep || seen.Add(formula))
            {
                for (var i = 0; i < formula.Operands.Count; i++)
                {
                    pending.Push(formula.Operands[i]);
                }
            }
            else if (formula.Size >= SmallestNamed)
            {
                shared.Add(formula);
            }
        }

        return shared;
    }

    /// <summary>A formula that is yet to be written.</summary>
    /// <param name="Formula">The formula.</param>
    /// <param name="Subject">What it speaks of, or null for the state.</param>
    /// <param name="IsDefinition">Whether it is written out though it has a name.</param>
    protected sealed record Item(Formula Formula, string? Subject = null, bool IsDefinition = false);
}
