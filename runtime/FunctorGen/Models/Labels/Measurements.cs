using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

/// <summary>Applies a tolerance to the floating-point numbers that are labels.</summary>
internal sealed class Measurements(double tolerance)
{
    private readonly Fraction _distance = Exact(tolerance);
    private readonly Dictionary<double, double> _known = [];

    /// <summary>The value of the simplest fraction near a double, a float or each part of a complex number.</summary>
    public T Rounded<T>(T value) => value switch
    {
        double real => (T)(object)Rounded(real),
        float real => (T)(object)(float)Rounded(double.Parse(real.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        Complex complex => (T)(object)new Complex(Rounded(complex.Real), Rounded(complex.Imaginary)),
        _ => value,
    };

    private static Fraction Exact(double value) => Literal.Parse(Encoding.ASCII.GetBytes(value.ToString("R", CultureInfo.InvariantCulture))).Value;

    private double Rounded(double value)
    {
        if (!double.IsFinite(value) || double.IsInteger(value))
        {
            return value;
        }

        return _known.TryGetValue(value, out var near) ? near : _known[value] = SimplestFraction.Near(Exact(value), _distance).ToDouble();
    }
}
