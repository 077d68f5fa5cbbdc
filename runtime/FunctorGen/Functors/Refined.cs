using System.ComponentModel;
using System.Runtime.InteropServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// A user's basic functor with a refinement interface. Its signature comes from that interface too:
/// a value of a zippable functor is known from its splits as one element after another is cut off.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Refined<TInterface, TLabel, TWeight, TSplit> : IBasicFunctor
    where TInterface : struct, IRefinementInterface<TLabel, TWeight, TSplit>
{
    private Cuts _cuts;

    readonly bool IBasicFunctor.HasLabels => true;

    void IBasicFunctor.BeginHash(int node, int count, HashScratch scratch) => _cuts = scratch.PartOf<Cuts>(node);

    readonly void IBasicFunctor.AddToHash(ulong key, int label) => _cuts.Add(key, label);

    readonly ulong IBasicFunctor.EndHash(int node, HashScratch scratch)
    {
        var hash = scratch.Seed;
        foreach (var (key, split) in _cuts.Splits(scratch.Attempt.Values<TLabel>(node)))
        {
            hash = Hashing.Step(Hashing.Step(hash, key), Hashing.OfValue(split));
        }

        return hash;
    }

    readonly void IBasicFunctor.WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        var cuts = forms.Scratch.PartOf<Cuts>(node);
        foreach (var entry in entries)
        {
            cuts.Add((uint)entry.Id, entry.Label);
        }

        foreach (var (key, split) in cuts.Splits(forms.Attempt.Values<TLabel>(node)))
        {
            forms.Words.Add((int)key);
            forms.WriteValue(node, split);
        }
    }

    readonly void IBasicFunctor.Init(Cell cell) => cell.Init<OverIds, TWeight, TSplit>();

    readonly void IBasicFunctor.Update(Cell cell) => cell.Update<OverIds, TWeight, TSplit>();

    /// <summary>The user's interface, given the ids of its labels.</summary>
    private readonly struct OverIds(TLabel[] values, List<TLabel> buffer) : IEdgeInterface<OverIds, TWeight, TSplit>
    {
        public static OverIds Create(Attempt attempt, int node, int edges) => new(attempt.Values<TLabel>(node), []);

        public static ulong Fingerprint(in TSplit split) => Hashing.OfValue(split);

        public TWeight Init(ReadOnlySpan<int> labels) => default(TInterface).Init(Values(labels));

        public (TWeight Splitter, TSplit Split, TWeight Remainder) Update(ReadOnlySpan<int> labels, TWeight weight) =>
            default(TInterface).Update(Values(labels), weight);

        private Span<TLabel> Values(ReadOnlySpan<int> labels)
        {
            buffer.Clear();
            foreach (var label in labels)
            {
                buffer.Add(values[~label]);
            }

            return CollectionsMarshal.AsSpan(buffer);
        }
    }

    private sealed class Cuts
    {
        private readonly ValueList<ulong> _keys = new();
        private readonly ValueList<int> _labels = new();
        private readonly List<TLabel> _buffer = [];
        private readonly List<(ulong Key, TSplit Split)> _splits = [];

        public void Add(ulong key, int label)
        {
            _keys.Add(key);
            _labels.Add(label);
        }

        /// <summary>
        /// Takes the entries that were added. Gives the value with all elements as one, and then the split at each
        /// element that makes a difference.
        /// </summary>
        public Span<(ulong Key, TSplit Split)> Splits(TLabel[] values)
        {
            var functor = new OverIds(values, _buffer);
            var keys = _keys.Span;
            var labels = _labels.Span;
            _keys.Count = _labels.Count = 0;
            keys.Sort(labels);
            var weight = functor.Init(labels);
            _splits.Clear();
            _splits.Add((0, functor.Update([], weight).Split));
            for (int start = 0, end; start < keys.Length; start = end)
            {
                end = keys[start..].IndexOfAnyExcept(keys[start]) is >= 0 and var length ? start + length : keys.Length;
                var untouched = functor.Update([], weight).Split;
                (_, var split, weight) = functor.Update(labels[start..end], weight);
                if (!EqualityComparer<TSplit>.Default.Equals(split, untouched))
                {
                    _splits.Add((keys[start], split));
                }
            }

            return CollectionsMarshal.AsSpan(_splits);
        }
    }
}
