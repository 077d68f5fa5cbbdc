using System.Numerics;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Umb;

/// <summary>Reads a UMB file. Its arrays are streamed into the encoded system on all cores, a slice of states at a time.</summary>
internal sealed class UmbReader(InputText text, ReadContext context)
{
    private readonly MarkovReading _reading = new(text, context);
    private readonly UmbArchive _archive = new(text);

    public MarkovFile Read()
    {
        var index = _archive.ReadIndex();
        var layout = new UmbLayout(_archive, index);
        var annotations = new UmbAnnotations(_archive, index, layout, _reading);
        _reading.Kind = layout.Kind;
        ReadInitialStates(layout, annotations);
        _reading.Model = Encode(layout, annotations);
        if (index.Valuations?.GetValueOrDefault(UmbNames.States) is { } valuations)
        {
            _reading.Valuations = PackedValuations.Read(_archive, valuations, layout.States);
        }

        WarnOfTheRest(index);
        return _reading.Finish(FileFormat.Umb) with { HasActionsOnChoices = annotations.ChoiceActions is not null };
    }

    private static List<int> SetBits(UmbArray? array, int count)
    {
        List<int> set = [];
        var words = new Window<ulong>().Read(array, 0, (count + 63) / 64);
        for (var index = 0; index < words.Length; index++)
        {
            for (var word = words[index]; word != 0; word &= word - 1)
            {
                set.Add((index * 64) + BitOperations.TrailingZeroCount(word));
            }
        }

        return set.FindAll(bit => bit < count);
    }

    private void ReadInitialStates(UmbLayout layout, UmbAnnotations annotations)
    {
        var initial = SetBits(_archive.FindBits(UmbNames.Initial, layout.States), layout.States);
        if (layout.System.InitialStates is { } claimed && claimed != (ulong)initial.Count)
        {
            throw new UmbException(UmbNames.Initial, $"it has {initial.Count} initial states, but the index says {claimed}");
        }

        _reading.Declare("init");
        initial.ForEach(_reading.MakeInitial);
        SetBits(annotations.InitialLabel, layout.States).ForEach(_reading.MakeInitial);
    }

    private MarkovSystem Encode(UmbLayout layout, UmbAnnotations annotations)
    {
        var recovery = new RateRecovery(_reading.Numbers, context.Options.Tolerance);
        var encoders = new SliceEncoder[context.Team.Size];
        for (var worker = 0; worker < encoders.Length; worker++)
        {
            encoders[worker] = new(layout, annotations, _reading, recovery.NewReader());
        }

        if (encoders[0].WordsOf(layout.States, layout.Choices, layout.Branches) > Limits.Words)
        {
            throw Limits.TooLarge();
        }

        var schema = MarkovSystem.NewSchema(layout.IsChain, annotations.HasStepLabels, _reading.Observations);
        var system = new SliceStream(layout, encoders, context, schema).Read();
        return new(recovery.Settle() ? new SliceStream(layout, encoders, context, schema).Read() : system);
    }

    private void WarnOfTheRest(UmbIndex index)
    {
        var groups = index.Annotations?.Where(group => group is { Key: not (UmbNames.Labels or UmbNames.Rewards), Value.Count: > 0 });
        var valuations = index.Valuations?.Where(entities => entities is { Key: not UmbNames.States, Value: not null });
        string[] rest =
        [
            .. groups?.Select(group => $"the annotations {TextPosition.Quote(group.Key)}") ?? [],
            .. valuations?.Select(entities => $"the valuations of {TextPosition.Quote(entities.Key)}") ?? [],
        ];
        if (rest.Length > 0)
        {
            context.Options.Notify?.Invoke($"{text.Name}: warning: these tell no states apart, and are left out: {string.Join(", ", rest)}");
        }
    }
}
