namespace FunctorGen.Language;

internal enum SyntaxFault
{
    Malformed,
    UnknownName,
    TooDeep,
}

/// <summary>A mistake in a functor expression, with the characters at fault.</summary>
internal sealed class FunctorSyntaxException(string message, int start, int end, SyntaxFault fault = SyntaxFault.Malformed, string? suggestion = null)
    : FormatException(suggestion is null ? message : $"{message}; did you mean '{suggestion}'?")
{
    public int Start { get; } = start;

    public int End { get; } = end;

    public SyntaxFault Fault { get; } = fault;

    /// <summary>The text that probably belongs in place of the characters at fault.</summary>
    public string? Suggestion { get; } = suggestion;
}
