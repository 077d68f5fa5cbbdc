using System.Globalization;
using System.Runtime.CompilerServices;

namespace FunctorGen.Numbers;

/// <summary>Checks that a distribution adds up to 1, either as it is given or as a tolerance makes it.</summary>
internal struct ProbabilityTotal
{
    // Three times 0.333333 is exactly 1e-6 short and passes, whichever way the doubles round.
    private const double Slack = 1.000001e-6;

    private double _given;
    private double _meant;

    public readonly bool IsOne
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Abs(_given - 1) <= Slack || Math.Abs(_meant - 1) <= Slack;
    }

    public readonly double Distance => Math.Abs(_given - 1);

    public readonly string Fault => string.Create(CultureInfo.InvariantCulture, $"the probabilities add up to {_given:G9}, not to 1");

    public void Add(in Weight probability)
    {
        _given += probability.Given;
        _meant += probability.Meant;
    }
}
