using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Language;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Writes a labelled transition system, plain or probabilistic, as <c>.aut</c>.</summary>
internal sealed class AutWriter
{
    private readonly SystemFile _file;
    private readonly Functor _set;
    private readonly Dictionary<int, byte[]> _labels = [];
    private readonly HashSet<string> _texts = [];

    /// <exception cref="ConversionException">The system has more than the format can say.</exception>
    public AutWriter(SystemFile file)
    {
        (_file, _set) = (file, file.System.Schema.Root);
        if (_set is not { Kind: FunctorKind.Set, Element: { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var target] } }
            || target is not ({ Kind: FunctorKind.State } or { Kind: FunctorKind.Distribution, Element.Kind: FunctorKind.State }))
        {
            throw new ConversionException($".aut holds only transitions with actions, and this is {file.Kind}");
        }

        if (file.Initial.Length != 1 && file.InitialWeights is null)
        {
            throw new ConversionException($".aut needs one initial state, and there are {file.Initial.Length}");
        }
    }

    public void Write(TextOutput output)
    {
        var system = _file.System;
        WriteHeader(output, Enumerable.Range(0, system.StateCount).Sum(state => (long)system[state][0]), system.StateCount, state => state);
        for (var state = 0; state < system.StateCount; state++)
        {
            WriteState(state, output, state => state);
        }
    }

    public void WriteHeader(TextOutput output, long transitions, long states, Func<int, long> numberOf)
    {
        WriteDistribution(output.Write("des ("u8), [.. _file.Initial.SelectMany((state, i) => new[] { state, _file.InitialWeights?[i] ?? 1 })], numberOf);
        output.Write(',').Write(transitions).Write(',').Write(states).Write(")\n"u8);
    }

    public void WriteState(int state, TextOutput output, Func<int, long> numberOf)
    {
        var isPlain = _set.Element.Children[1].Kind == FunctorKind.State;
        for (var words = _file.System[state][1..]; !words.IsEmpty; words = words[(isPlain ? 2 : 2 + (2 * words[1]))..])
        {
            output.Write('(').Write(numberOf(state)).Write(Label(words[0]));
            if (isPlain)
            {
                output.Write(numberOf(words[1]));
            }
            else
            {
                WriteDistribution(output, words.Slice(2, 2 * words[1]), numberOf);
            }

            output.Write(")\n"u8);
        }
    }

    private void WriteDistribution(TextOutput output, ReadOnlySpan<int> entries, Func<int, long> numberOf)
    {
        var numbers = _file.System.Schema.Numbers;
        int[] weights = [.. entries.ToArray().Where((_, i) => i % 2 == 1)];
        if (!Numbers.ExactSum.AreEqual(numbers, weights, [1], CancellationToken.None))
        {
            throw new ConversionException(
                ".aut gives the last state of a distribution whatever is left, and one here does not add up to exactly 1; a tolerance may mend that");
        }

        for (var i = 0; i < entries.Length - 2; i += 2)
        {
            var share = numbers.Rational(entries[i + 1]);
            output.Write(numberOf(entries[i])).Write(' ').Write(FormattableString.Invariant($"{share.Numerator}/{share.Denominator} "));
        }

        output.Write(numberOf(entries[^2]));
    }

    private byte[] Label(int id)
    {
        if (!_labels.TryGetValue(id, out var written))
        {
            var text = _file.System.Schema.Show(_set.Element.Children[0], id);
            _labels[id] = written = !text.Contains('\n') && _texts.Add(AutLabels.Sorted(text))
                ? Encoding.UTF8.GetBytes($",\"{text}\",")
                : throw new ConversionException($"the label '{text}' has a line break, or would be read as another");
        }

        return written;
    }
}
