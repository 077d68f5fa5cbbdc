namespace FunctorGen.Formats.Copar;

/// <summary>Finds the state that has a name's code.</summary>
internal sealed class StateDirectory
{
    // Both hold one more than the state, so that 0 means none.
    private readonly int[] _bySpelling;
    private readonly int[] _byNumber;
    private readonly Dictionary<int, int> _byLargeNumber = [];

    public StateDirectory(StateNames names, int highestNumber)
    {
        const int MostGaps = 4;
        _bySpelling = new int[names.Spelt.Count];
        _byNumber = new int[Math.Min(highestNumber, MostGaps * (long)names.Count) + 1];
        for (var state = 0; state < names.Count; state++)
        {
            var code = names.CodeOf(state);
            if (this[code] >= 0)
            {
                Repeated ??= code;
            }
            else if (code >= _byNumber.Length)
            {
                _byLargeNumber[code] = state + 1;
            }
            else
            {
                (code < 0 ? ref _bySpelling[~code] : ref _byNumber[code]) = state + 1;
            }
        }
    }

    /// <summary>The first code that a second state has too.</summary>
    public int? Repeated { get; }

    /// <summary>The state, or -1.</summary>
    public int this[int code] => (code < 0 ? _bySpelling[~code] : code < _byNumber.Length ? _byNumber[code] : _byLargeNumber.GetValueOrDefault(code)) - 1;
}
