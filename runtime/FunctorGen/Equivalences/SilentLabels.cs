using System.Runtime.CompilerServices;

namespace FunctorGen.Equivalences;

/// <summary>Says which labels are silent, and asks about each only once. One thread uses it at a time.</summary>
/// <param name="isSilent">Takes the id of a label.</param>
internal sealed class SilentLabels(Func<int, bool> isSilent)
{
    private const byte Unknown = 0;
    private const byte Visible = 1;
    private const byte Silent = 2;
    private const int MostListed = 1 << 24;

    private readonly Dictionary<int, bool> _distant = [];
    private byte[] _answers = new byte[64];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int label)
    {
        var place = PlaceOf(label);
        var answers = _answers;
        return place < (uint)answers.Length && answers[place] != Unknown ? answers[place] == Silent : Ask(label);
    }

    /// <summary>Ids on both sides of 0 take turns.</summary>
    private static uint PlaceOf(int label) => (uint)((label << 1) ^ (label >> 31));

    private bool Ask(int label)
    {
        var place = PlaceOf(label);
        if (place >= MostListed)
        {
            return _distant.TryGetValue(label, out var known) ? known : _distant[label] = isSilent(label);
        }

        if (place >= _answers.Length)
        {
            Array.Resize(ref _answers, 2 * (int)place);
        }

        _answers[place] = isSilent(label) ? Silent : Visible;
        return _answers[place] == Silent;
    }
}
