using System.Collections;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Generator;

/// <summary>Writes C# types for the oracle's shapes, and carries the oracle's values into them and back by reflection.</summary>
internal sealed class RandomModels
{
    private readonly StringBuilder _source = new("public enum Letter { U, F, N }\n");
    private int _types;

    public string Source => _source.ToString();

    public static object ToObject(Shape shape, object value, Type type, Func<int, Type, object>? successor = null)
    {
        object Inner(Shape part, object item, Type itemType) => ToObject(part, item, itemType, successor);
        return shape switch
        {
            Shape.State when successor is not null => successor((int)value, type),
            Shape.State => type == typeof(string) ? $"s{value}" : value,
            Shape.Constant when type == typeof(bool) => (int)value == 1,
            Shape.Constant constant when type.IsEnum => Enum.Parse(type, constant.Values[(int)value], ignoreCase: true),
            Shape.Constant constant => Convert.ChangeType(constant.Values[(int)value], type, null),
            Shape.Product product => Construct(type, (i, part) => Inner(product.Parts[i], ((object[])value)[i], part)),
            Shape.Sum sum when value is Case chosen =>
                Construct(type.GetNestedType($"Case{chosen.Index}")!, (_, inner) => Inner(sum.Cases[chosen.Index], chosen.Value, inner)),
            Shape.Weights weights => Collect(type, (Weighed[])value, (entry, pair) =>
                Construct(pair, (i, part) => i == 0 ? Inner(weights.Element, entry.Value, part) : ToWeight(weights.Monoid, entry.Weight, part))),
            _ => Collect(type, (object[])value, (item, inner) => Inner(ElementOf(shape), item, inner)),
        };
    }

    public static object FromObject(Shape shape, object value, Func<object, int> stateOf) => shape switch
    {
        Shape.State => stateOf(value),
        Shape.Constant when value is bool truth => truth ? 1 : 0,
        Shape.Constant constant => Array.IndexOf(constant.Values, $"{value}".ToLowerInvariant()),
        Shape.Product product => product.Parts.Zip(PartsOf(value), (part, item) => FromObject(part, item, stateOf)).ToArray(),
        Shape.Sum sum when value.GetType().Name[^1] - '0' is var index => new Case(index, FromObject(sum.Cases[index], PartsOf(value)[0], stateOf)),
        Shape.Weights weights => ((IEnumerable)value).Cast<object>().Select(PartsOf)
            .Select(pair => new Weighed(FromObject(weights.Element, pair[0], stateOf), FromWeight(weights.Monoid, pair[1]))).ToArray(),
        _ => ((IEnumerable)value).Cast<object>().Select(item => FromObject(ElementOf(shape), item, stateOf)).ToArray(),
    };

    public static object[] PartsOf(object value) => value is ITuple tuple
        ? [.. Enumerable.Range(0, tuple.Length).Select(i => tuple[i]!)]
        : [.. value.GetType().GetProperties().Select(property => property.GetValue(value)!)];

    public static object Construct(Type type, Func<int, Type, object> argument) =>
        type.GetConstructors()[0].Invoke([.. type.GetConstructors()[0].GetParameters().Select((parameter, i) => argument(i, parameter.ParameterType))]);

    /// <summary>Adds a record with the members Name and Value, in which Name is the key or is ignored. The shape is wrapped, so that one member can hold it.</summary>
    public void Add(string name, Shape shape, bool isKeyed) => Declare(
        name,
        $"[Functor(\"2 x ({shape})\", Decompose = true)] public partial record {name}([property: {(isKeyed ? "StateKey" : "FunctorIgnore")}] string Name, bool Unused, {TypeOf(shape, isKeyed ? "string" : "int")} Value);");

    /// <summary>Adds a class with the fields Id, which is ignored, and Value, whose successors are references to another annotated class.</summary>
    public void AddReferringTo(string other, string name, Shape shape) => Declare(name, $$"""
        [Functor("2 x ({{shape.ToString().Replace("X", $" {other} ")}})", Decompose = true)]
        public partial class {{name}} { [FunctorIgnore] public int Id; public bool Unused; public {{TypeOf(shape, other)}} Value = default!; }
        """);

    private static Shape ElementOf(Shape shape) => shape is Shape.Power power ? power.Base : ((Shape.Many)shape).Element;

    private static object Collect<T>(Type type, T[] values, Func<T, Type, object> convert)
    {
        var itemType = type.GetElementType() ?? type.GenericTypeArguments[0];
        var items = Array.CreateInstance(itemType, values.Length);
        values.Select(value => convert(value, itemType)).ToArray().CopyTo(items, 0);
        return type.IsInstanceOfType(items) ? items : Activator.CreateInstance(type, items)!;
    }

    private static object ToWeight(Algebra monoid, Amount weight, Type type) =>
        type == typeof(Complex) ? new Complex((double)weight.Real / monoid.PerOne, (double)weight.Imaginary / monoid.PerOne)
        : type == typeof(Fraction) ? new Fraction(weight.Real, monoid.PerOne)
        : type == typeof(BigInteger) ? weight.Real
        : Convert.ChangeType((decimal)weight.Real / monoid.PerOne, type, null);

    private static Amount FromWeight(Algebra monoid, object weight) => weight switch
    {
        Complex complex => new(new(complex.Real * monoid.PerOne), new(complex.Imaginary * monoid.PerOne)),
        Fraction fraction => new(fraction.Numerator * monoid.PerOne / fraction.Denominator),
        BigInteger integer => new(integer),
        _ => new(new(Convert.ToDecimal(weight, null) * monoid.PerOne)),
    };

    private static string WeightType(Algebra monoid) => monoid.Name switch
    {
        "N" => "int",
        "Z" => "System.Numerics.BigInteger",
        "R" => "decimal",
        "Q" => "Fraction",
        "C" => "System.Numerics.Complex",
        "2" => "bool",
        "D" or "(R, max)" => "double",
        "(R, min)" => "float",
        "(Word, or)" or "(Word, and)" => "ulong",
        _ => "long",
    };

    private string TypeOf(Shape shape, string successor)
    {
        var number = _types++;
        string Inner(Shape part) => TypeOf(part, successor);
        string Sequence(string item) => (number % 3) switch { 0 => $"{item}[]", 1 => $"List<{item}>", _ => $"IReadOnlyList<{item}>" };
        string Tuple(string[] parts) => number % 2 == 0
            ? $"({string.Join(", ", parts)})"
            : Declare($"T{number}", $"public record T{number}({string.Join(", ", parts.Select((part, i) => $"{part} P{i}"))});");
        return shape switch
        {
            Shape.State => successor,
            Shape.Constant constant => constant.Text switch { "N" => successor == "string" ? "string" : "long", "2" => "bool", _ => "Letter" },
            Shape.Product product => Tuple([.. product.Parts.Select(Inner)]),
            Shape.Sum sum => Declare(
                $"T{number}", $"public abstract record T{number} {{ {string.Concat(sum.Cases.Select((summand, i) => $"public record Case{i}({Inner(summand)} Value) : T{number}; "))}}}"),
            Shape.Weights weights => Sequence(Tuple([Inner(weights.Element), WeightType(weights.Monoid)])),
            _ => Sequence(Inner(ElementOf(shape))),
        };
    }

    private string Declare(string name, string declaration)
    {
        _source.AppendLine(declaration);
        return name;
    }
}
