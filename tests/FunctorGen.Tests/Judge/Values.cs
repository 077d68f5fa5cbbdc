namespace FunctorGen.Tests.Judge;

/// <summary>The grammar's values that are not composed of others.</summary>
internal static class Values
{
    private const string CodeEnum = "public enum Code { Ok = 200, Missing = 404 }";
    private const string PointRecord = "public sealed record Point(int X, int Y);";

    public static readonly Value Integer = new("int", "int", "1", "5");

    public static readonly Value Text = new("string", "string", "\"a\"", "\"b\"");

    public static readonly Value PlainObject = new("plain object", "Line", "new Line { Price = 5 }", "new Line { Price = 7 }")
    {
        // Two that are alike, which a set tells apart.
        Items = "new Line[] { new() { Price = 5 }, new() { Price = 5 }, new() { Price = 7 } }",
        Support = "public class Line { public int Price { get; set; } }",
    };

    public static readonly Value OptionalState = new("optional state", "S?", "Child(isLeaf, 0)", "Child(isLeaf, 1)");

    /// <summary>Only for collections of any length, since those of a leaf are empty.</summary>
    public static readonly Value State = new("state", "S", "", "") { Items = "Children(isLeaf)" };

    /// <summary>As the values of a dictionary these would be weights, which are not exact.</summary>
    public static readonly Value[] FloatingPoint =
    [
        new("float", "float", "100000.01f", "100000.02f"),
        new("double", "double", "0.3", "0.1 + 0.2"),
        new("NaN", "double", "double.NaN", "1.5"),
        new("infinity", "float", "float.PositiveInfinity", "float.NegativeInfinity"),
        new("nullable double", "double?", "0.3", "null"),
    ];

    /// <summary>What a sorted set can hold.</summary>
    public static readonly Value[] Comparable =
    [
        Integer,
        Text,
        new("bool", "bool", "true", "false"),
        new("char", "char", "'a'", "'x'"),
        new("long", "long", "9007199254740992L", "-7L"),
        new("decimal", "decimal", "1.25m", "1000000.0000001m"),
        new("enum", "Code", "Code.Ok", "Code.Missing") { Support = CodeEnum },
        new("unnamed enum value", "Code", "default(Code)", "(Code)7") { Support = CodeEnum },
        new("flags", "Rights", "Rights.Read | Rights.Write", "Rights.Read")
        {
            Support = "[Flags] public enum Rights { Read = 1, Write = 2, Run = 4 }",
        },
        new("Guid", "Guid", "new Guid(\"0f8fad5b-d9cb-469f-a165-70867728950e\")", "Guid.Empty"),
        new("DateTime", "DateTime", "new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc)", "DateTime.MinValue"),
        new("TimeSpan", "TimeSpan", "TimeSpan.FromDays(400)", "TimeSpan.Zero"),
        new("Version", "Version", "new Version(1, 2)", "new Version(3, 4, 5)"),
    ];

    public static readonly Value[] All =
    [
        .. Comparable,
        .. FloatingPoint,
        PlainObject,
        OptionalState,
        new("Uri", "Uri", "new Uri(\"http://example.test/a#one\")", "new Uri(\"http://example.test/a#two\")"),
        new("JsonElement", "JsonElement", "JsonElement.Parse(\"{\\\"a\\\":[1]}\")", "JsonElement.Parse(\"2\")"),
        new("JsonNode", "JsonNode?", "JsonNode.Parse(\"{\\\"a\\\":[1]}\")", "JsonNode.Parse(\"[2]\")"),
        new("object holding a number or a text", "object", "1", "\"a\""),
        new("object holding a record", "object?", "new Point(1, 2)", "null") { Support = PointRecord },
        new("nullable int", "int?", "1", "null"),
        new("nullable enum", "Code?", "Code.Ok", "null") { Support = CodeEnum },
        new("nullable string", "string?", "\"\"", "null"),
        new("record of values", "Point", "new Point(1, 2)", "new Point(3, 4)") { Support = PointRecord },
        new("readonly record struct", "Size", "new Size(100000.01f, \"m\")", "new Size(2f, \"cm\")")
        {
            Support = "public readonly record struct Size(float Amount, string Unit);",
        },
        new("singleton", "Status", "Status.Open", "Status.Shut")
        {
            Support = """
                public sealed class Status
                {
                    public static readonly Status Open = new("open"), Shut = new("shut");
                    private Status(string name) => Name = name;
                    public string Name { get; }
                }
                """,
        },
        new("singleton with a class each", "Tier", "Tier.Free", "Tier.Paid")
        {
            Support = """
                public abstract class Tier(int rank)
                {
                    public static readonly Tier Free = new FreeTier(), Paid = new PaidTier();
                    public int Rank { get; } = rank;
                    internal sealed class FreeTier() : Tier(0);
                    internal sealed class PaidTier() : Tier(1);
                }
                """,
        },
        new("class with its own Equals", "Money", "new Money(1)", "new Money(5)")
        {
            Support = """
                public sealed class Money(int cents)
                {
                    public int Cents { get; } = cents;
                    public override bool Equals(object? other) => other is Money money && money.Cents == Cents;
                    public override int GetHashCode() => Cents;
                }
                """,
        },
    ];

    public static readonly Value[] Refusable =
    [
        new("delegate", "Func<int>", "Console.Read", "Random.Shared.Next") { MayBeRefused = true },
        new("Stream", "System.IO.Stream", "System.IO.Stream.Null", "System.IO.Stream.Null") { MayBeRefused = true },
        new("Equals that leaves a member out", "User", "new User(1, \"a\")", "new User(5, \"b\")")
        {
            MayBeRefused = true,
            Support = """
                public sealed record User(int Id, string Nick)
                {
                    public bool Equals(User? other) => other?.Id == Id;
                    public override int GetHashCode() => Id;
                }
                """,
        },
    ];
}
