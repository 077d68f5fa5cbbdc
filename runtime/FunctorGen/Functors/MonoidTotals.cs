using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>Hashes and compares weighted collections by the total weight of each element, in any monoid.</summary>
internal struct MonoidTotals<TMonoid, T>
    where TMonoid : struct, IMonoid<T>
{
    private readonly T[] _values;
    private readonly RepeatFinder<T> _totals;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MonoidTotals(int node, int count, HashScratch scratch)
    {
        _values = scratch.Attempt.Values<T>(node);
        _totals = scratch.PartOf<RepeatTable<T>>(node).Begin(count);
    }

    /// <summary>The sum over the elements of key times (hash of total, less hash of zero), so that a total of zero adds nothing.</summary>
    public ulong Hash { get; private set; }

    public static void WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        var monoid = default(TMonoid);
        var values = forms.Attempt.Values<T>(node);
        ExactEntry.Sort(entries);
        while (!entries.IsEmpty)
        {
            var run = ExactEntry.TakeRun(ref entries);
            var total = monoid.Zero;
            foreach (var entry in run)
            {
                total = monoid.Add(total, LabelValues.Of(values, entry.Label));
            }

            if (!EqualityComparer<T>.Default.Equals(total, monoid.Zero))
            {
                forms.Words.Add(run[0].Id);
                forms.WriteValue(node, total);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong key, int label)
    {
        ref var total = ref _totals.Find(key, out var isRepeat);
        var before = Branchless.Choose(isRepeat, total, default(TMonoid).Zero);
        var after = total = default(TMonoid).Add(before, LabelValues.Of(_values, label));
        Hash += key * (Hashing.Step(0, Hashing.OfValue(after)) - Hashing.Step(0, Hashing.OfValue(before)));
    }
}
