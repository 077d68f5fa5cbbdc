using System.Runtime.CompilerServices;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>
/// Gets a CTMC's rates back from doubles of the probabilities and exit rates. The product can miss the rate by a unit in the last place,
/// and differently in each state. So the rate is sought among the product and its neighbours, as one whose quotient is the stored probability.
/// Two can have the same quotient. Then the file does not tell them apart, and <see cref="Settle"/> takes the one that it has elsewhere.
/// </summary>
internal sealed class RateRecovery(NumberTable numbers, double? tolerance)
{
    private readonly List<Reader> _readers = [];
    private readonly Dictionary<(double Low, double High), double> _settled = [];

    /// <summary>For one thread. Not to be asked for by several at once.</summary>
    public Reader NewReader()
    {
        _readers.Add(new(_settled, new(numbers, tolerance, FileFunctors.Probability), tolerance));
        return _readers[^1];
    }

    /// <summary>Decides the doubts, once all rates were asked for. Returns whether there were any, so that all must be asked for again.</summary>
    public bool Settle()
    {
        var doubts = _readers.SelectMany(reader => reader.Doubts).ToHashSet();
        var mentions = doubts.SelectMany(doubt => new[] { doubt.Low, doubt.High }).ToLookup(rate => rate);
        foreach (var doubt in doubts)
        {
            _settled[doubt] = Support(doubt.High).CompareTo(Support(doubt.Low)) > 0 ? doubt.High : doubt.Low;
        }

        return doubts.Count > 0;

        (bool IsCertain, int Mentions, int Brevity) Support(double rate) =>
            (_readers.Exists(reader => reader.IsCertain(rate)), mentions[rate].Count(), -DoubleIds.LiteralOf(rate).DigitCount);
    }

    internal sealed class Reader(Dictionary<(double Low, double High), double> settled, DoubleIds ids, double? tolerance)
    {
        // No number has this id, since no table grows so large.
        private const int Unclear = int.MinValue;

        private readonly DoubleCache _products = new();
        private readonly HashSet<int> _certain = [];

        public HashSet<(double Low, double High)> Doubts { get; } = [];

        /// <exception cref="NumberException">The product is negative or not finite.</exception>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int RateOf(double probability, double exitRate) =>
            _products.TryGet(probability * exitRate, out var id) && id != Unclear ? id : Recover(probability, exitRate);

        public bool IsCertain(double rate) => _certain.Contains(ids.Of(rate));

        private static Fraction MeaningOf(double value) => Precision.OfDouble.Meaning(DoubleIds.LiteralOf(value));

        private int Recover(double probability, double exitRate)
        {
            var product = probability * exitRate;
            if (!_products.TryGet(product, out var id))
            {
                id = _products.Keep(product, IsClear(product) ? Certain(product) : Unclear);
            }

            if (id != Unclear)
            {
                return id;
            }

            var (below, above) = (Math.BitDecrement(product), Math.BitIncrement(product));
            var low = below / exitRate == probability ? below : product;
            var high = above / exitRate == probability ? above : product;
            if (ids.Of(low) == ids.Of(high))
            {
                return Certain(low);
            }

            Doubts.Add((low, high));
            return ids.Of(settled.GetValueOrDefault((low, high), product));
        }

        /// <summary>Whether the last place makes no difference, as for every short decimal and simple fraction.</summary>
        private bool IsClear(double product)
        {
            if (tolerance > 0 || product is not (> 0 and < double.MaxValue))
            {
                return true;
            }

            var meaning = MeaningOf(product);
            return tolerance is null && MeaningOf(Math.BitDecrement(product)) == meaning && MeaningOf(Math.BitIncrement(product)) == meaning;
        }

        private int Certain(double rate)
        {
            var id = ids.Of(rate);
            _certain.Add(id);
            return id;
        }
    }
}
