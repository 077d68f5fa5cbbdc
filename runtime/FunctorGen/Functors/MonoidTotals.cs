using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Numbers;

namespace FunctorGen.Functors;

/// <summary>Hashes and compares weighted collections by the total weight of each element, in any monoid.</summary>
internal static unsafe class MonoidTotals
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Hash<TMonoid, T>(int node, Entry* entries, int count, HashScratch scratch)
        where TMonoid : struct, IMonoid<T>
    {
        var monoid = default(TMonoid);
        var values = scratch.Attempt.Values<T>(node);
        var totals = scratch.Buffer<T>(node, count);
        var repeats = scratch.FindRepeats(entries, count);
        for (uint i = 0; i < (uint)count; i++)
        {
            totals[i] = monoid.Zero;
            ref var total = ref totals[repeats.FirstOf(i)];
            total = monoid.Add(total, LabelValues.Of(values, entries[i].Label));
        }

        // A total of zero, which every repeat has, adds nothing.
        var zero = Hashing.Step(0, Hashing.OfValue(monoid.Zero));
        ulong hash = 0;
        for (var i = 0; i < count; i++)
        {
            hash += entries[i].Key * (Hashing.Step(0, Hashing.OfValue(totals[i])) - zero);
        }

        return hash;
    }

    public static void WriteExact<TMonoid, T>(int node, Span<ExactEntry> entries, ExactForms forms)
        where TMonoid : struct, IMonoid<T>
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
}
