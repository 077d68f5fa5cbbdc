using FunctorGen.Systems;

namespace FunctorGen.Formats.Umb;

/// <summary>One pass over the states of a UMB file. The cores encode a wave of slices, while one of them first adds the wave before to the system.</summary>
internal sealed class SliceStream(UmbLayout layout, SliceEncoder[] encoders, ReadContext context, Schema schema)
{
    /// <summary>The states, choices and branches of a slice: enough to be worth its reads, and few enough to stay in the cache.</summary>
    private const long SliceItems = 24 << 10;

    private const int SlicesPerWorker = 3;

    private readonly SystemBuilder _builder = context.NewBuilder(schema);
    private readonly int _sliceStates = (int)Math.Max(1, SliceItems * layout.States / (1L + layout.States + layout.Choices + layout.Branches));

    public EncodedSystem Read()
    {
        var slices = (layout.States + _sliceStates - 1) / _sliceStates;
        var waveSize = Math.Min(slices, SlicesPerWorker * encoders.Length);
        var (wave, last) = (NewWave(waveSize), NewWave(waveSize));
        for (var first = 0; first < slices; first += waveSize)
        {
            context.Team.Run(1 + Math.Min(waveSize, slices - first), (worker, chunk) =>
            {
                if (chunk == 0)
                {
                    Take(last);
                    return;
                }

                var state = (first + chunk - 1) * _sliceStates;
                encoders[worker].Encode(state, Math.Min(_sliceStates, layout.States - state), wave[chunk - 1]);
            });
            context.Report((double)first / slices);
            (wave, last) = (last, wave);
        }

        Take(last);
        return _builder.Build();
    }

    private StateBatch[] NewWave(int size) => [.. Enumerable.Range(0, size).Select(_ => _builder.NewBatch())];

    private void Take(StateBatch[] wave)
    {
        foreach (var batch in wave.Where(batch => batch.Count > 0))
        {
            _builder.Add(batch, 0, batch.Count);
            _builder.Pack();
            _builder.Expect((double)_builder.StateCount / layout.States);
            batch.Clear();
        }
    }
}
