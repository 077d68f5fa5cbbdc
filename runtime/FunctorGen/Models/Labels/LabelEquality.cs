using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>A label's own equality, put right where that of the framework does not serve: JSON goes by its content, and all of a Uri counts.</summary>
internal sealed class LabelEquality<T> : IEqualityComparer<T>
{
    private LabelEquality()
    {
    }

    /// <summary>Null where the default equality gives the same.</summary>
    public static LabelEquality<T>? Instance { get; } = IsNeeded() ? new() : null;

    public bool Equals(T? left, T? right)
    {
        if (IsJson(left!) || IsJson(right!))
        {
            return IsJson(left!) && IsJson(right!) && left is ValueType == right is ValueType && JsonContent.TextOf(left!) == JsonContent.TextOf(right!);
        }

        return EqualityComparer<T>.Default.Equals(left, right) && UriDetails(left!) == UriDetails(right!);
    }

    public int GetHashCode(T label) =>
        IsJson(label!) ? JsonContent.TextOf(label!).GetHashCode(StringComparison.Ordinal) : HashCode.Combine(label, UriDetails(label!));

    private static bool IsNeeded() => typeof(T) != typeof(string)
        && RuntimeHelpers.IsReferenceOrContainsReferences<T>()
        && (JsonContent.IsJson(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) || LabelParts.MayHoldUri(typeof(T)));

    private static bool IsJson(object label) => label is not (string or Uri) && JsonContent.IsJson(label.GetType());

    private static string UriDetails(object label) => label is IConvertible
        ? ""
        : string.Join(' ', LabelParts.Of(label).Select(found => found.Part)
        .OfType<Uri>().Where(uri => uri.IsAbsoluteUri).Select(uri => uri.UserInfo + uri.Fragment));
}
