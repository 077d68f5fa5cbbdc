using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

/// <summary>Parses the labels and keys of a file as C# values.</summary>
internal static class TextValues
{
    private static readonly Functor AnyNumber = FunctorParser.Parse("C");

    public static bool CanParse(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        Type[] others = [typeof(Guid), typeof(BigInteger), typeof(Complex), typeof(Uri), typeof(TimeSpan)];
        return Type.GetTypeCode(type) != TypeCode.Object || others.Contains(type);
    }

    /// <exception cref="NumberException">The text is no value of the type.</exception>
    public static T Parse<T>(string text)
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        try
        {
            return (T)Parse(text, type)!;
        }
        catch (Exception misfit) when (misfit is FormatException or InvalidCastException or OverflowException or ArgumentException)
        {
            throw new NumberException($"'{text}' cannot be read as {type.Name}; a string takes any label");
        }
    }

    private static object? Parse(string text, Type type) => type switch
    {
        { IsEnum: true } => Enum.Parse(type, text, ignoreCase: true),
        _ when type == typeof(Guid) => Guid.Parse(text),
        _ when type == typeof(BigInteger) => BigInteger.Parse(text, CultureInfo.InvariantCulture),
        _ when type == typeof(TimeSpan) => TimeSpan.Parse(text, CultureInfo.InvariantCulture),
        _ when type == typeof(Uri) => new Uri(text, UriKind.RelativeOrAbsolute),
        _ when type == typeof(double) => Number<double>(text),
        _ when type == typeof(float) => Number<float>(text),
        _ when type == typeof(Complex) => Number<Complex>(text),
        _ when JsonContent.IsJson(type) => JsonContent.Parse(text, type),
        _ => Convert.ChangeType(text, type, CultureInfo.InvariantCulture),
    };

    /// <summary>Reads a number as C# prints it, or as a file does, which may be a fraction.</summary>
    private static T Number<T>(string text)
        where T : INumberBase<T>
    {
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var printed))
        {
            return printed;
        }

        var numbers = new NumberTable();
        return NumberDecoder.To<T>(numbers, new NumberReader(numbers, tolerance: 0).Read(AnyNumber, Encoding.UTF8.GetBytes(text)).Id);
    }
}
