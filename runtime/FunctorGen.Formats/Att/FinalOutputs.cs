using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>What the lines of final states say, as outputs of <see cref="Acceptance"/>.</summary>
internal sealed class FinalOutputs
{
    public FinalOutputs(Tails tails, ArcWeights weights)
    {
        Texts = new string[tails.Count];
        for (var tail = 0; tail < tails.Count; tail++)
        {
            var written = tails[tail].Trim(Fields.Blanks);
            var weight = written.IsEmpty ? default : weights.Read(written, tails.OffsetOf(tail));

            // OpenFst gives a state that is not final an infinite weight.
            Texts[tail] = weight == ArcWeights.Infinite ? Acceptance.No : Acceptance.With(weights.TextOf(weight));
            Spellings.TryAdd(Texts[tail], Encoding.UTF8.GetString(written));
        }
    }

    /// <summary>The output for each tail.</summary>
    public string[] Texts { get; }

    /// <summary>The weight that first stood for each output, which is empty if none did.</summary>
    public Dictionary<string, string> Spellings { get; } = [];
}
