using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Umb;

/// <summary>The actions of all choices or all branches.</summary>
/// <param name="Array">The number of each one's action.</param>
/// <param name="Observations">What each number stands for.</param>
internal sealed record UmbActions(UmbArray? Array, int[] Observations);

/// <summary>The arrays of one reward structure. Null stands for zeros.</summary>
internal sealed record UmbRewards(UmbNumbers? OfStates, UmbNumbers? OfChoices, UmbNumbers? OfBranches);

/// <summary>The arrays of those labels, rewards and actions that were asked for. Their names go into the table of observations.</summary>
internal sealed class UmbAnnotations
{
    private readonly UmbArchive _archive;
    private readonly UmbLayout _layout;
    private readonly MarkovReading _reading;

    public UmbAnnotations(UmbArchive archive, UmbIndex index, UmbLayout layout, MarkovReading reading)
    {
        (_archive, _layout, _reading) = (archive, layout, reading);
        foreach (var (id, annotation) in Group(index, UmbNames.Labels))
        {
            AddLabel(id, annotation);
        }

        // A structure without a name is known by its place, and in a .drn Storm's comes first.
        var structures = reading.Context.Options.IgnoreRewards ? [] : Group(index, UmbNames.Rewards);
        foreach (var (id, annotation) in structures.OrderBy(structure => !IsStormDefault(structure.Id, structure.Annotation)))
        {
            AddRewards(id, annotation);
        }

        ChoiceActions = ActionsOf(UmbNames.Choices, layout.System.ChoiceActions, layout.Choices);
        BranchActions = ActionsOf(UmbNames.Branches, layout.System.BranchActions, layout.Branches);
        if (ChoiceActions is not null && BranchActions is not null)
        {
            throw new UmbException("actions on both choices and branches are not supported; --ignore-actions leaves them out");
        }

        var hasOwn = BranchActions is not null || Rewards.Exists(rewards => rewards.OfBranches is not null);
        var hasShared = ChoiceActions is not null || Rewards.Exists(rewards => rewards.OfChoices is not null);
        HasStepLabels = hasOwn || (layout.IsChain && hasShared);
    }

    public List<(Fact Label, UmbArray Bits)> Labels { get; } = [];

    /// <summary>A label <c>init</c> names initial states, as in the other formats.</summary>
    public UmbArray? InitialLabel { get; private set; }

    public List<UmbRewards> Rewards { get; } = [];

    public UmbActions? ChoiceActions { get; }

    public UmbActions? BranchActions { get; }

    /// <summary>Whether transitions have observations of their own. Then the rewards of a choice are theirs too.</summary>
    public bool HasStepLabels { get; }

    private static List<(string Id, UmbAnnotation Annotation)> Group(UmbIndex index, string group)
    {
        List<(string, UmbAnnotation)> annotations = [];
        var names = new HashSet<string>();
        foreach (var (id, annotation) in index.Annotations?.GetValueOrDefault(group) ?? [])
        {
            if (annotation?.AppliesTo is not [_, ..])
            {
                throw UmbIndex.Mistake($"{group}/{id} does not say what it applies to");
            }

            if (annotation.ProbabilityType is not null)
            {
                throw new UmbException($"{group}/{id} has random values, which are not supported");
            }

            var name = annotation.Alias ?? id;
            annotations.Add(names.Add(name) ? (id, annotation) : throw UmbIndex.Mistake($"two of the {group} are called '{name}'"));
        }

        return annotations;
    }

    private static bool IsStormDefault(string id, UmbAnnotation annotation) =>
        id == UmbNames.StormDefault && annotation.Alias is null or "";

    /// <summary>A structure without a name has a number for its id, or Storm's word.</summary>
    private static string? RewardName(string id, UmbAnnotation annotation)
    {
        if (annotation.Alias is [_, ..] alias)
        {
            return alias;
        }

        return id == UmbNames.StormDefault || id.All(char.IsAsciiDigit) ? null : id;
    }

    private void AddLabel(string id, UmbAnnotation annotation)
    {
        if (annotation is not { AppliesTo: [UmbNames.States], Type: { Type: UmbType.Bool, Bits: 1 } })
        {
            throw UmbIndex.Mistake($"{UmbNames.Labels}/{id} must be a bool that applies to states");
        }

        var name = annotation.Alias ?? id;
        var bits = _archive.FindBits(UmbNames.Annotation(UmbNames.Labels, id, UmbNames.States), _layout.States);
        if (name == "init")
        {
            InitialLabel = bits;
        }
        else if (_reading.Declare(name) is { } label && bits is not null)
        {
            Labels.Add((label, bits));
        }
    }

    private void AddRewards(string id, UmbAnnotation annotation)
    {
        var entities = annotation.AppliesTo!;
        if (entities.Except([UmbNames.States, UmbNames.Choices, UmbNames.Branches]).Any())
        {
            throw UmbIndex.Mistake($"{UmbNames.Rewards}/{id} must apply to states, choices or branches");
        }

        Rewards.Add(new(ArrayOf(UmbNames.States, _layout.States), ArrayOf(UmbNames.Choices, _layout.Choices), ArrayOf(UmbNames.Branches, _layout.Branches)));
        _reading.Observations.Rewards.Add(new($"{Rewards.Count}")
        {
            Name = RewardName(id, annotation),
            IsOfStates = entities.Contains(UmbNames.States),
            IsOfTransitions = entities.Exists(entity => entity != UmbNames.States),
            IsOfChoices = entities.Contains(UmbNames.Choices) && !entities.Contains(UmbNames.Branches),
            IsStormDefault = IsStormDefault(id, annotation),
        });

        UmbNumbers? ArrayOf(string entity, int count)
        {
            var name = UmbNames.Annotation(UmbNames.Rewards, id, entity);
            return entities.Contains(entity) ? UmbNumbers.Of(_archive, name, annotation.Type, count) : null;
        }
    }

    /// <summary>Null if none has a name. Actions without strings are called as PRISM calls them.</summary>
    private UmbActions? ActionsOf(string entities, ulong claimed, int length)
    {
        var folder = UmbNames.ActionFolder(entities);
        if (_reading.Context.Options.IgnoreActions)
        {
            return null;
        }

        var array = _archive.Find(UmbNames.Values(folder), length, sizeof(uint));
        var count = UmbLayout.Count(claimed, $"the number of actions of {entities}", _archive.Length);
        if (count == 0)
        {
            return array is null ? null : throw new UmbException(array.Name, "the index says that there are no such actions");
        }

        var names = _archive.Has(UmbNames.StringMapping(folder))
            ? _archive.ReadStrings(folder, count)
            : Enumerable.Range(1, count).Select(number => $"_{number}");
        int[] observations = [.. names.Select(name => name is "" or StormWords.NoAction ? Observations.None : _reading.Observations.OfAction(name))];
        return observations.AsSpan().ContainsAnyExcept(Observations.None) ? new(array, observations) : null;
    }
}
