using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>
/// One reading of a Markov model. The transitions are streamed into the encoded system on all cores,
/// and labels and rewards are then written into its words.
/// </summary>
internal sealed class MarkovReading
{
    private readonly NameList _declaredLabels = new();
    private MarkovKind _kind;
    private bool _isNearlyDtmc;

    public MarkovReading(InputText text, ReadContext context)
    {
        (Text, Context, StateLimit) = (text, context, ReadContext.MostStates(text));
        Observations = new(Numbers);
    }

    public InputText Text { get; }

    public ReadContext Context { get; }

    public NumberTable Numbers { get; } = new();

    public Observations Observations { get; }

    public MarkovKind Kind
    {
        get => _kind;
        set => (_kind, IsChain) = (value, value is MarkovKind.Dtmc or MarkovKind.Ctmc);
    }

    public bool IsChain { get; private set; }

    /// <inheritdoc cref="MarkovFile.IsKindStated"/>
    public bool IsKindStated { get; set; } = true;

    public bool HasStepLabels { get; private set; }

    /// <summary>Every state is below this. It is the number of states where a header gives that.</summary>
    public int StateLimit { get; set; }

    /// <summary>The pass that is reading, or has read, the transitions.</summary>
    public TransitionStream Stream { get; private set; } = null!;

    /// <summary>There once the transitions have ended.</summary>
    public MarkovSystem Model { get; set; } = null!;

    /// <summary>Null if no file names any.</summary>
    public List<int>? Initial { get; private set; }

    public Valuations? Valuations { get; set; }

    public StateRuns NewRuns() => new(Stream.NewBatch(), IsChain, HasStepLabels, hasProbabilities: Kind != MarkovKind.Ctmc);

    /// <summary>Reads the transitions, and again if they prove to have actions of their own or to be out of order.</summary>
    public void ReadTransitions(long start, Boundary lastState, Func<MarkovParser> create)
    {
        for (var isOrdered = true; ;)
        {
            try
            {
                Stream = new(this);
                var chunks = new ChunkReader(Text, start, Text.Length, lastState, Context.ChunkSize);
                if (isOrdered)
                {
                    Stream.ReadInOrder(chunks, create);
                }
                else
                {
                    Stream.ReadInAnyOrder(chunks, create());
                }

                return;
            }
            catch (WiderFunctorException) when (!HasStepLabels)
            {
                HasStepLabels = true;
            }
            catch (UnorderedException) when (isOrdered)
            {
                isOrdered = false;
            }
        }
    }

    /// <summary>Builds the model. A chain of unknown kind is a DTMC if it can be one.</summary>
    /// <param name="stateCount">The number of states.</param>
    /// <param name="checkCounts">Runs first, since a file that is cut short also has a choice that does not add up.</param>
    public void EndTransitions(int stateCount, Action? checkCounts = null)
    {
        Model = Stream.Build(stateCount);
        checkCounts?.Invoke();
        if (Stream.Unbalanced is { } mistake)
        {
            Kind = IsKindStated ? throw mistake : MarkovKind.Ctmc;
            _isNearlyDtmc = !Stream.IsFarFromOne;
        }

        Stream.Initial.ForEach(MakeInitial);
    }

    /// <summary>The fact of a label, or null for one that tells no states apart. Threads may ask together.</summary>
    public Fact? Declare(string label)
    {
        _declaredLabels.IndexOf(label);
        var isChosen = label != "init" && Context.Options.Labels?.Contains(label) != false;
        return isChosen ? new Fact(FactKind.Label, Observations.Labels.IndexOf(label)) : null;
    }

    public void MakeInitial(int state) => (Initial ??= []).Add(state);

    /// <summary>Reads the files beside the main one, and says which they were.</summary>
    public void ReadCompanions(bool isStorm, Action<Companion, InputText> read)
    {
        var companions = Context.Path is null ? [] : Companion.Find(Context.Path, isStorm);
        companions.RemoveAll(companion => companion.IsRewards && Context.Options.IgnoreRewards);
        foreach (var companion in companions)
        {
            using var text = InputText.Open(companion.Path, Context.Team.Cancellation);
            text.Parse(
                () =>
                {
                    read(companion, text);
                    return text;
                },
                Context.Options.Notify);
        }

        if (companions.Count > 0)
        {
            Context.Options.Notify?.Invoke($"{Text.Name}: also read {string.Join(", ", companions.Select(companion => companion.Path))}");
        }
    }

    public MarkovFile Finish(FileFormat format)
    {
        if (Context.Options.Labels?.FirstOrDefault(label => label != "init" && !_declaredLabels.Contains(label)) is { } unknown)
        {
            var known = string.Join(", ", _declaredLabels.All.Order(StringComparer.Ordinal).Prepend("init").Distinct());
            throw new ModelFileException($"{Text.Name}: there is no label '{unknown}'; the labels are {known}");
        }

        var isInitialStated = Initial is not null || _declaredLabels.Contains("init");
        int[] initial = isInitialStated || Model.StateCount == 0 ? [.. (Initial ?? []).Distinct()] : [0];
        return new(format, Rewarding.OnChoicesIfAlike(Model).Encoded, initial, Kind)
        {
            IsKindStated = IsKindStated,
            IsInitialStated = isInitialStated,
            IsNearlyDtmc = _isNearlyDtmc,
            HasFractions = Numbers.HasMetFractions,
            Valuations = Valuations,
        };
    }
}
