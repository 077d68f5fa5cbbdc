using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>
/// Tells when the refinement interfaces would be faster than further rounds: once the words hashed pass what the interfaces
/// cost at worst, or are mostly those of a few long states that come up again and again, which the interfaces do not read whole.
/// </summary>
internal struct RoundBudget
{
    private const int FreePasses = 4;
    private const int TimesTheMeanLength = 64;

    private readonly long _mostCredit;
    private readonly long _creditForState;
    private long _credit;
    private long _wordsLeft;

    public RoundBudget(Run run)
    {
        var size = (long)run.System.Encoded.WordCount + run.StateCount;
        _credit = _mostCredit = FreePasses * size;
        _creditForState = TimesTheMeanLength * (size / run.StateCount);
        _wordsLeft = 2 * size * (BitOperations.Log2((uint)run.StateCount) + 1);
    }

    public readonly bool IsSpent => (_credit | _wordsLeft) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(int states, long words)
    {
        _credit = Math.Min(_mostCredit, _credit + (states * _creditForState) - words);
        _wordsLeft -= words;
    }
}
