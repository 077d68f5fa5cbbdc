using System.Globalization;
using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>The texts of numbers. Without fractions each is a decimal: exact where that is possible, and else the nearest double.</summary>
internal sealed class WeightTexts(NumberTable numbers, bool mayBeFractions)
{
    private readonly Dictionary<int, byte[]> _texts = [];

    public byte[] this[int id] => _texts.TryGetValue(id, out var text) ? text : _texts[id] = Encoding.ASCII.GetBytes(TextOf(id));

    /// <summary>The number that our own reader takes the text for.</summary>
    public int ReadBack(int id) => id >= 0 || mayBeFractions ? id : new NumberReader(numbers, null).Read(FileFunctors.Real, this[id]).Id;

    public bool IsInRange(int id) => numbers.ToDouble(id) is var nearest && double.IsFinite(nearest) && nearest != 0;

    private string TextOf(int id)
    {
        var exact = NumberText.Of(numbers, id);
        if (mayBeFractions || !exact.Contains('/'))
        {
            return exact;
        }

        return IsInRange(id)
            ? numbers.ToDouble(id).ToString("R", CultureInfo.InvariantCulture)
            : throw new ConversionException($"{NumberText.Abridged(numbers.Rational(id))} is beyond the range of a double; --exact writes it as a fraction");
    }
}
