using System.Globalization;
using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>The texts of numbers. Without fractions each is a decimal: exact where that is possible, and else the nearest double.</summary>
/// <param name="numbers">The numbers.</param>
/// <param name="mayBeFractions">Whether a number without an exact decimal is a fraction.</param>
/// <param name="isLossless">Whether it is one at least where the nearest double would read back as another number.</param>
internal sealed class WeightTexts(NumberTable numbers, bool mayBeFractions, bool isLossless = false)
{
    private readonly Dictionary<int, byte[]> _texts = [];

    public byte[] this[int id] => _texts.TryGetValue(id, out var text) ? text : _texts[id] = Encoding.ASCII.GetBytes(TextOf(id));

    /// <summary>The number that our own reader takes the text for.</summary>
    public int ReadBack(int id) => id >= 0 || mayBeFractions ? id : Read(this[id]);

    public bool IsInRange(int id) => numbers.ToDouble(id) is var nearest && double.IsFinite(nearest) && nearest != 0;

    private int Read(byte[] text) => new NumberReader(numbers, null).Read(FileFunctors.Real, text).Id;

    private string Nearest(int id) => numbers.ToDouble(id).ToString("R", CultureInfo.InvariantCulture);

    private string TextOf(int id)
    {
        var exact = NumberText.Of(numbers, id);
        if (mayBeFractions || !exact.Contains('/'))
        {
            return exact;
        }

        if (isLossless && !(IsInRange(id) && Read(Encoding.ASCII.GetBytes(Nearest(id))) == id))
        {
            return exact;
        }

        return IsInRange(id)
            ? Nearest(id)
            : throw new ConversionException($"{NumberText.Abridged(numbers.Rational(id))} is beyond the range of a double; --exact writes it as a fraction");
    }
}
