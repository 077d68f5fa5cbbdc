using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Fits the number of a state into a word. Only a distributed job has numbers past 31 bits, and those get negative codes, from one thread.</summary>
internal sealed class StateCodes
{
    private readonly ValueTable<long> _large = new();

    /// <summary>The number of states.</summary>
    public long Count { get; set; } = long.MaxValue;

    public long NumberOf(int code) => code >= 0 ? code : _large[code];

    public int Read(ref Fields fields, ReadOnlySpan<byte> ends)
    {
        var state = fields.State(Count, ends);
        return state <= int.MaxValue ? (int)state : _large.IdOf(state);
    }
}
