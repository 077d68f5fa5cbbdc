namespace FunctorGen.Formats.Umb;

/// <summary>A mistake in an archive, which has entries where a text has lines.</summary>
internal sealed class UmbException(string message) : FormatException(message)
{
    public UmbException(string entry, string message)
        : this($"{entry}: {message}")
    {
    }
}
