using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>Writes a plain UMB file. It has even the arrays of transitions that could be left to their defaults, since PRISM needs them.</summary>
internal sealed class UmbWriter
{
    private const int LongestId = 40;

    private readonly MarkovFile _file;
    private readonly Destination _destination;
    private readonly MarkovSystem _model;
    private readonly UmbRows _rows;
    private readonly UmbPlacement _placement;
    private readonly UmbEntries _entries;

    public UmbWriter(MarkovFile fitted, Destination destination)
    {
        (_model, _destination) = (fitted.Unrounded!, destination);
        _file = fitted.With(_model);
        _rows = new(_file);
        _placement = new(_file, _rows, destination);
        _entries = new(Table.Numbers, _file.HasFractions, destination.Options.CancellationToken);
    }

    private Observations Table => _model.Observations;

    private int States => _model.StateCount;

    public void Write()
    {
        if (_file.ModelKind is MarkovKind.Dtmc or MarkovKind.Mdp && Enumerable.Range(0, States).Any(state => _model.ChoicesOf(state).IsEmpty))
        {
            _destination.Warn("some states have no transitions, which PRISM 4.10 misreads in UMB under -explicit; use its default engine, or a .tra file");
        }

        _placement.WarnOfParallels();
        var system = AddTransitions();
        Dictionary<string, Dictionary<string, UmbAnnotation?>?> annotations = [];
        AddGroup(UmbNames.Labels, Table.Labels.All, AddLabel);
        AddGroup(UmbNames.Rewards, [.. Table.Rewards.Select(NameForId)], AddRewards);
        var index = new UmbIndex(UmbIndex.Version, 0, new("FunctorGen"), system, annotations.Count > 0 ? annotations : null, AddValuations());
        _destination.Write(output => _entries.Write(index, output.Flushed()));

        void AddGroup(string group, IReadOnlyList<string?> names, Func<int, string, UmbAnnotation?> add)
        {
            if (names.Count > 0)
            {
                var ids = names.Select((name, number) => IsId(name) ? name! : $"{number + 1}");
                annotations[group] = ids.Index().ToDictionary(id => id.Item, id => add(id.Index, id.Item));
            }
        }
    }

    /// <summary>Any other name is only an alias, and its id is a number.</summary>
    private static bool IsId(string? name) => name is [>= 'a' and <= 'z', ..] && name.Length <= LongestId
        && name.All(character => character is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_' or '-');

    private static T[] Each<T>(int count, Func<int, T> valueAt) => [.. Enumerable.Range(0, count).Select(valueAt)];

    private string? NameForId(RewardStructure structure)
    {
        var isTaken = Table.Rewards.Exists(other => other.Name == UmbNames.StormDefault);
        return structure.IsStormDefault && !isTaken ? UmbNames.StormDefault : structure.Name;
    }

    private UmbSystem AddTransitions()
    {
        var kind = _file.ModelKind;
        var (choices, branches) = (_rows.Choices.Count, _rows.Branches.Count);
        var initial = _file.Initial.ToHashSet();
        _entries.AddBits(UmbNames.Initial, States, initial.Contains);
        if (!_model.IsChain)
        {
            _entries.Add(UmbNames.StateToChoices, States + 1, state => _rows.ChoicesAt[state]);
        }

        _entries.Add(UmbNames.ChoiceToBranches, choices + 1, choice => _rows.BranchesAt[choice]);
        _entries.Add(UmbNames.Targets, branches, branch => (long)_rows.Branches[branch].Target);
        var (probabilities, exitRates) = kind switch
        {
            MarkovKind.Ctmc => AddRates(),
            MarkovKind.Lts => (null, null),
            MarkovKind.Automaton => (AddProbabilities(), AddTiming()),
            _ => ((UmbType?)AddProbabilities(), (UmbType?)null),
        };
        var time = kind switch
        {
            MarkovKind.Ctmc => UmbNames.Stochastic,
            MarkovKind.Automaton => UmbNames.Urgent,
            _ => UmbNames.Discrete,
        };
        var actions = _placement.Actions();
        return new(
            time,
            Players: _model.IsChain ? 0UL : 1UL,
            (ulong)States,
            (ulong)initial.Count,
            (ulong)choices,
            AddActions(UmbNames.Choices, actions.OfChoices),
            (ulong)branches,
            AddActions(UmbNames.Branches, actions.OfBranches),
            Observations: 0,
            probabilities,
            exitRates);
    }

    private UmbType AddProbabilities() => _entries.AddNumbers((UmbNames.Probabilities, _rows.ForBranches((_, step) => step.Weight)));

    private (UmbType Probabilities, UmbType ExitRates) AddRates()
    {
        if (!_file.HasFractions)
        {
            var doubles = _entries.Doubles;
            var sums = Each(States, state => doubles.ExitRate(_rows.BranchesOf(state)));
            var quotients = _rows.ForBranches((state, step) => StoredDoubles.Probability(doubles.Of(step.Weight), sums[state]));
            return (_entries.AddDoubles(UmbNames.Probabilities, quotients), _entries.AddDoubles(UmbNames.ExitRates, sums));
        }

        var totals = Each(States, state => ExactSum.Of(Table.Numbers, Array.ConvertAll(_rows.BranchesOf(state).ToArray(), step => step.Weight)));
        var shares = _rows.ForBranches((state, step) => step.Weight == 0 ? 0 : Table.Numbers.Quotient(step.Weight, totals[state]));
        return (_entries.AddNumbers((UmbNames.Probabilities, shares)), _entries.AddNumbers((UmbNames.ExitRates, totals)));
    }

    private UmbType AddTiming()
    {
        var rates = Each(States, state => Table.Find(_model.ObservationOf(state), FactKind.ExitRate)?.Number ?? 0);
        _entries.AddBits(UmbNames.Markovian, States, state => rates[state] != 0);
        return _entries.AddNumbers((UmbNames.ExitRates, rates));
    }

    /// <summary>Returns the number of actions. The empty string stands for none.</summary>
    private ulong AddActions(string entities, int[] observations)
    {
        var names = new NameList();
        var known = new int?[Table.Count];
        var numbers = Array.ConvertAll(observations, id => known[~id] ??= names.IndexOf(Table.ActionOf(id) ?? ""));
        if (names.All is [] or [""])
        {
            return 0;
        }

        var folder = UmbNames.ActionFolder(entities);
        _entries.Add(UmbNames.Values(folder), numbers.Length, index => numbers[index]);
        _entries.AddStrings(folder, names.All);
        return (ulong)names.All.Count;
    }

    private UmbAnnotation AddLabel(int label, string id)
    {
        var name = UmbNames.Annotation(UmbNames.Labels, id, UmbNames.States);
        _entries.AddBits(name, States, state => Table.Find(_model.ObservationOf(state), FactKind.Label, label) is not null);
        return new(Table.Labels[label], [UmbNames.States], new(UmbType.Bool, 1));
    }

    private UmbAnnotation AddRewards(int index, string id)
    {
        var structure = Table.Rewards[index];
        List<(string Entities, int[] Ids)> arrays = [];
        if (structure.IsOfStates || !structure.IsOfTransitions)
        {
            arrays.Add((UmbNames.States, Each(States, state => Table.RewardOf(_model.ObservationOf(state), index))));
        }

        if (structure.IsOfTransitions)
        {
            arrays.Add(_placement.Rewards(index));
        }

        var type = _entries.AddNumbers([.. arrays.Select(array => (UmbNames.Annotation(UmbNames.Rewards, id, array.Entities), array.Ids))]);
        return new(structure.Name, [.. arrays.Select(array => array.Entities)], type);
    }

    private Dictionary<string, UmbValuationLayout?>? AddValuations()
    {
        if (_file.Valuations is null)
        {
            return null;
        }

        if (ValuationPacking.Of(_file.Valuations, States) is not { } packed)
        {
            _destination.Warn("the values of variables are left out, since some are missing, or are neither numbers nor truth values");
            return null;
        }

        _entries.AddBytes(UmbNames.Valuations, packed.Bytes);
        if (packed.Classes is { } classes)
        {
            _entries.Add(UmbNames.ValuationClasses, classes.Length, state => classes[state]);
        }

        if (packed.Strings.Length > 0)
        {
            _entries.AddStrings(UmbNames.ValuationFolder, packed.Strings);
        }

        return new() { [UmbNames.States] = packed.Layout };
    }
}
