using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>The doubles that a file holds for numbers. The writer stores them, and the fitting reads them back.</summary>
internal sealed class StoredDoubles(NumberTable numbers)
{
    private readonly Dictionary<int, double> _known = [];
    private readonly ValueList<double> _rates = new();

    public static double Probability(double rate, double exitRate) => rate == 0 ? 0 : rate / exitRate;

    public double Of(int id)
    {
        if (id >= 0)
        {
            return id;
        }

        if (!_known.TryGetValue(id, out var value))
        {
            _known[id] = value = numbers.ToDouble(id);
        }

        return double.IsFinite(value) && value != 0 ? value : throw OutOfRange(NumberText.Abridged(numbers.Rational(id)));
    }

    /// <summary>Adds the rates from the least, so that their order makes no difference.</summary>
    public double ExitRate(ReadOnlySpan<Step> steps)
    {
        _rates.Count = 0;
        foreach (var step in steps)
        {
            _rates.Add(Of(step.Weight));
        }

        _rates.Span.Sort();
        var total = 0.0;
        foreach (var rate in _rates.Span)
        {
            total += rate;
        }

        return double.IsFinite(total) ? total : throw OutOfRange("an exit rate");
    }

    private static ConversionException OutOfRange(string number) => new($"{number} is beyond the range of a double; --exact writes it as a fraction");
}
