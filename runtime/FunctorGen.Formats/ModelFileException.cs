namespace FunctorGen.Formats;

/// <summary>A file cannot be read or written as a system. The message starts with <c>file:line:column:</c> where there is such a place.</summary>
public sealed class ModelFileException : InvalidSystemException
{
    /// <summary>Makes an exception with a general message.</summary>
    public ModelFileException()
    {
    }

    /// <summary>Makes an exception that says what is wrong.</summary>
    public ModelFileException(string message)
        : base(message)
    {
    }

    /// <summary>Makes an exception that says what is wrong and keeps its cause.</summary>
    public ModelFileException(string message, Exception? innerException)
        : base(message, innerException)
    {
    }

    /// <summary>The line at fault, counted from 1, or 0 if the fault is not on one line.</summary>
    public long Line { get; internal init; }

    /// <summary>The column at fault, in characters counted from 1, or 0.</summary>
    public long Column { get; internal init; }

    /// <summary>The text of that line, cut short if it is long, and below it a line with a mark under the column. Null if there is no line.</summary>
    public string? Excerpt { get; internal init; }
}
