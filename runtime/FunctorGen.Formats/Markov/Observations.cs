using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>
/// What the constants of a Markov model stand for: each is a set of facts. Threads may add together.
/// Two sets are equal exactly when their texts are, so those of two files compare by text.
/// </summary>
internal sealed class Observations : ValueTable
{
    /// <summary>The id of the empty set.</summary>
    public const int None = ~0;

    private readonly Lock _gate = new();
    private readonly SequenceTable<Fact> _sets;
    private readonly ValueList<Fact> _merged = new();

    public Observations(NumberTable numbers)
        : this(numbers, new()) => _sets.Intern([]);

    private Observations(NumberTable numbers, SequenceTable<Fact> sets) => (Numbers, _sets) = (numbers, sets);

    public NumberTable Numbers { get; }

    /// <summary>The labels that tell states apart, which <c>init</c> does not.</summary>
    public NameList Labels { get; private init; } = new();

    public NameList Actions { get; private init; } = new();

    public List<RewardStructure> Rewards { get; private init; } = [];

    public int Count => _sets.Count;

    public override Array Values => Array.Empty<int>();

    /// <summary>The facts of a set, in order. No thread may be adding.</summary>
    public ReadOnlySpan<Fact> this[int id] => _sets[~id];

    public int Of(params ReadOnlySpan<Fact> facts) => With(None, facts);

    /// <summary>The set with further facts.</summary>
    public int With(int id, params ReadOnlySpan<Fact> facts)
    {
        lock (_gate)
        {
            _merged.Count = 0;
            _merged.Add(this[id]);
            _merged.Add(facts);
            var sorted = _merged.Span;
            sorted.Sort();
            var kept = Math.Min(1, sorted.Length);
            foreach (var fact in sorted[kept..])
            {
                sorted[kept] = fact;
                kept += fact == sorted[kept - 1] ? 0 : 1;
            }

            return ~_sets.Intern(sorted[..kept]);
        }
    }

    public int Without(int id, FactKind kind) => Of(Array.FindAll(this[id].ToArray(), fact => fact.Kind != kind));

    /// <summary>The fact of a kind and index, or for an action the only one, or null.</summary>
    public Fact? Find(int id, FactKind kind, int? index = null)
    {
        foreach (var fact in this[id])
        {
            if (fact.Kind == kind && fact.Index == (index ?? fact.Index))
            {
                return fact;
            }
        }

        return null;
    }

    /// <summary>The id of a reward, which is 0 if there is none.</summary>
    public int RewardOf(int id, int structure) => Find(id, FactKind.Reward, structure)?.Number ?? 0;

    public string? ActionOf(int id) => Find(id, FactKind.Action) is { } action ? Actions[action.Index] : null;

    public int OfAction(string name) => Of(new Fact(FactKind.Action, Actions.IndexOf(name)));

    /// <summary>A structure without a name is called by its place.</summary>
    public string RewardName(int structure) => Rewards[structure].Name ?? $"reward{structure + 1}";

    /// <summary>The same sets under other names.</summary>
    public Observations Renamed(IEnumerable<string> labels, IEnumerable<string> actions, IEnumerable<string?> rewards) => new(Numbers, _sets)
    {
        Labels = new(labels),
        Actions = new(actions),
        Rewards = [.. Rewards.Zip(rewards, (structure, name) => structure with { Name = name })],
    };

    public override string Show(int id) => ObservationText.Of(this, id);
}
