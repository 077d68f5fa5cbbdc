using System.Globalization;
using System.Numerics;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

/// <summary>Parses the labels and keys of a file as C# values.</summary>
internal static class TextValues
{
    /// <exception cref="NumberException">The text is no value of the type.</exception>
    public static T Parse<T>(string text)
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        try
        {
            return (T)(type.IsEnum ? Enum.Parse(type, text, ignoreCase: true)
                : type == typeof(Guid) ? Guid.Parse(text)
                : type == typeof(BigInteger) ? BigInteger.Parse(text, CultureInfo.InvariantCulture)
                : Convert.ChangeType(text, type, CultureInfo.InvariantCulture));
        }
        catch (Exception misfit) when (misfit is FormatException or InvalidCastException or OverflowException or ArgumentException)
        {
            throw new NumberException($"'{text}' cannot be read as {type.Name}; a string takes any label");
        }
    }
}
