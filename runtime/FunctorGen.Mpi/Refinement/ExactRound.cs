using FunctorGen.Kernels;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// Compares the states of each block by value, with no trust in hashes. Each rank compares its own,
/// and sends one of each kind to the block's home, which compares those.
/// </summary>
internal sealed class ExactRound(Share share, Blocks blocks)
{
    /// <summary>The blocks are dealt with in slices, so that only a fraction of the system is ever copied.</summary>
    private const int Slices = 16;

    private readonly InterpretedKernel _shape = new(share.System.Schema);

    /// <summary>Collective. Lists the states that differ from the first of their block, and returns keys that tell those apart.</summary>
    public uint[] FindStrays(ValueList<int> strays)
    {
        var (words, keys) = (blocks.ExactWords(), Array.Empty<uint>());
        var forms = new ExactForms(new Attempt(share.System.Schema));
        var slices = share.States.Total * 4 > share.Post.BytesForEach ? Slices : 1;
        strays.Count = 0;
        for (var slice = 0; slice < slices; slice++)
        {
            var kinds = new Interner<(long Block, long Form), int>();
            var members = new ValueList<(int State, int Kind)>();
            forms.Clear();
            for (var state = 0; state < share.System.StateCount; state++)
            {
                if (!blocks.IsAlone[state] && Hashing.HighProduct(Hashing.Pair((ulong)blocks[state], 1), (ulong)slices) == (ulong)slice)
                {
                    kinds.At((blocks[state], forms.IdOf(_shape, share.System[state], words)), out var kind) = state;
                    members.Add((state, kind));
                }
            }

            var verdicts = Judge(kinds.Values);
            foreach (var (state, kind) in members.Span)
            {
                if (verdicts[kind] > 0)
                {
                    (keys = keys.Length > 0 ? keys : new uint[share.System.StateCount])[state] = (uint)verdicts[kind];
                    strays.Add(state);
                }
            }
        }

        return keys;
    }

    /// <summary>For each of some states, 0 if it is like the first that its block's home got, and else a number for its kind.</summary>
    private int[] Judge(ValueList<int> samples)
    {
        var (post, parcel, blockOf) = (share.Post, new Parcel(share.System.Schema.Root), new ValueList<long>());
        var verdicts = new int[samples.Count];
        int[]? given = null;
        post.Ask(
            samples.Count,
            sample => parcel.Write(share.System, samples[sample], blocks, post.To(blocks.HomeOf(blocks[samples[sample]])).Put(blocks[samples[sample]])),
            (ref letter) =>
            {
                blockOf.Add(letter.Take<long>());
                return parcel.Read(ref letter);
            },
            (state, box) => box.Put((given ??= Compare(parcel, blockOf))[state]),
            (sample, ref letter) => verdicts[sample] = letter.Take<int>());
        return verdicts;
    }

    private int[] Compare(Parcel parcel, ValueList<long> blockOf)
    {
        var states = parcel.Build();
        var forms = new ExactForms(new Attempt(states.Schema));
        var (kinds, firstKinds, verdicts) = (new Interner<long>(), new Interner<long, int>(), new int[states.StateCount]);
        var identity = Enumerable.Range(0, parcel.BlockCount).ToArray();
        for (var state = 0; state < verdicts.Length; state++)
        {
            var kind = 1 + kinds.IdOf(forms.IdOf(_shape, states[state], identity));
            ref var first = ref firstKinds.At(blockOf[state], out _);
            first = first == 0 ? kind : first;
            verdicts[state] = kind == first ? 0 : kind;
        }

        return verdicts;
    }
}
