using System.Text.Json;
using System.Text.Json.Serialization;

namespace FunctorGen.Formats.Umb;

/// <summary>What <c>index.json</c> says. A file may have null anywhere.</summary>
internal sealed record UmbIndex(
    uint? FormatVersion,
    uint? FormatRevision,
    UmbOrigin? FileData,
    UmbSystem? TransitionSystem,
    Dictionary<string, Dictionary<string, UmbAnnotation?>?>? Annotations,
    Dictionary<string, UmbValuationLayout?>? Valuations)
{
    public const uint Version = 1;

    public static UmbIndex Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize(json.StartsWith("\uFEFF"u8) ? json[3..] : json, UmbJson.Default.UmbIndex)
                ?? throw Mistake("it is null");
        }
        catch (JsonException mistake)
        {
            var place = $"{UmbNames.Index}:{mistake.LineNumber + 1}:{mistake.BytePositionInLine + 1}";
            throw new UmbException(place, $"this is not JSON, or not a value that UMB allows at {mistake.Path}");
        }
    }

    public static UmbException Mistake(string message) => new(UmbNames.Index, message);

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, UmbJson.Default.UmbIndex);
}

internal sealed record UmbOrigin(string? Tool);

internal sealed record UmbSystem(
    string? Time,
    [property: JsonPropertyName("#players")] ulong? Players,
    [property: JsonPropertyName("#states")] ulong? States,
    [property: JsonPropertyName("#initial-states")] ulong? InitialStates,
    [property: JsonPropertyName("#choices")] ulong? Choices,
    [property: JsonPropertyName("#choice-actions")] ulong ChoiceActions,
    [property: JsonPropertyName("#branches")] ulong? Branches,
    [property: JsonPropertyName("#branch-actions")] ulong BranchActions,
    [property: JsonPropertyName("#observations")] ulong Observations,
    UmbType? BranchProbabilityType,
    UmbType? ExitRateType);

/// <summary>A type, with its size in bits.</summary>
internal sealed record UmbType(string? Type, uint? Size)
{
    public const string Bool = "bool";
    public const string Signed = "int";
    public const string Unsigned = "uint";
    public const string Double = "double";
    public const string Rational = "rational";
    public const string String = "string";

    /// <summary>Enough for a fraction of 600,000 digits.</summary>
    public const int MostBits = 1 << 21;

    [JsonIgnore]
    public uint Bits => Size ?? Type switch
    {
        Bool => 1u,
        Rational => 128u,
        _ => 64u,
    };
}

internal sealed record UmbAnnotation(string? Alias, List<string?>? AppliesTo, UmbType? Type, UmbType? ProbabilityType = null);

internal sealed record UmbValuationLayout(bool Unique, [property: JsonPropertyName("#strings")] ulong? Strings, List<UmbValuationClass?>? Classes);

internal sealed record UmbValuationClass(List<UmbVariable?>? Variables);

/// <summary>A variable, or else some bits of padding.</summary>
internal sealed record UmbVariable(
    string? Name, UmbType? Type, uint? Padding = null, bool? IsOptional = null, long? Lower = null, long? Upper = null, long? Offset = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.KebabCaseLower, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, WriteIndented = true)]
[JsonSerializable(typeof(UmbIndex))]
internal sealed partial class UmbJson : JsonSerializerContext;
