namespace FunctorGen.Formats.Text;

/// <summary>A mistake at an offset of the text. Parsers count no lines: <see cref="InputText.Error"/> finds the line when there is a mistake.</summary>
internal sealed class ParseException(long offset, string message) : FormatException(message)
{
    public long Offset { get; } = offset;
}

/// <summary>Ends a reading that met a line which its functor cannot hold, so that it can start again with a more general one.</summary>
internal sealed class WiderFunctorException : FormatException;

/// <summary>Ends the unpacking of a file that grows out of all proportion.</summary>
internal sealed class InflationException(string message) : IOException(message);

/// <summary>Ends a reading that met bytes which are not UTF-8, so that it can start again on converted text.</summary>
internal sealed class NotUtf8Exception(long offset) : FormatException
{
    public long Offset { get; } = offset;
}
