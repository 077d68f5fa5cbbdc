using System.Text.Json;
using System.Text.Json.Nodes;

namespace FunctorGen.Tests.Judge;

/// <summary>The framework's values, whose fields the judge does not look into.</summary>
internal static class Scalars
{
    private static readonly MemoryStream OtherStream = new([1]);

    public static bool Includes(Type type) =>
        IsImmutable(type) || type == typeof(JsonElement)
        || type.IsAssignableTo(typeof(JsonNode)) || type.IsAssignableTo(typeof(Delegate)) || type.IsAssignableTo(typeof(Stream));

    public static bool IsImmutable(Type type) =>
        Type.GetTypeCode(type) != TypeCode.Object
        || type == typeof(Guid) || type == typeof(TimeSpan) || type == typeof(Version) || type == typeof(Uri);

    public static bool AreAlike(object left, object right) => (left, right) switch
    {
        (Uri a, Uri b) => a.OriginalString == b.OriginalString,
        (DateTime a, DateTime b) => a == b && a.Kind == b.Kind,
        (JsonElement a, JsonElement b) => a.ValueKind == b.ValueKind && JsonElement.DeepEquals(a, b),
        (JsonNode a, JsonNode b) => JsonNode.DeepEquals(a, b),
        _ => left.Equals(right),
    };

    /// <summary>Another value, as near as can be, since that is what a loose equality misses.</summary>
    public static object Neighbour(object value) => value switch
    {
        bool flag => !flag,
        char letter => (char)(letter + 1),
        int number => number + 1,
        long number => number + 1,
        float.NaN => float.PositiveInfinity,
        float number => float.IsFinite(number) ? MathF.BitIncrement(number) : float.NaN,
        double.NaN => double.PositiveInfinity,
        double number => double.IsFinite(number) ? Math.BitIncrement(number) : double.NaN,
        decimal number => number + 0.000000000000001m,
        string text => text.Any(char.IsLower) ? text.ToUpperInvariant() : text + " ",
        Enum => Enum.ToObject(value.GetType(), (int)value + 1),
        Guid guid => new Guid([.. guid.ToByteArray()[..^1], 1]),
        DateTime time => time.AddTicks(1),
        TimeSpan span => span + TimeSpan.FromTicks(1),
        Version version => new Version($"{version}.0"),
        Uri uri => new Uri(uri.OriginalString + "x"),
        JsonElement json => JsonElement.Parse(Altered(json.GetRawText())),
        JsonNode json => JsonNode.Parse(Altered(json.ToJsonString()))!,
        Func<int> => new Func<int>(() => 0),
        Stream => OtherStream,
        _ => throw new NotSupportedException($"The judge cannot change a {value.GetType()}."),
    };

    private static string Altered(string json) => json.Replace('2', '3').Replace('1', '2');
}
