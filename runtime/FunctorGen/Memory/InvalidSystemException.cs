namespace FunctorGen;

/// <summary>The states do not form a system of their functor. The message names the place and the cause.</summary>
public class InvalidSystemException : Exception
{
    /// <summary>Makes an exception with a general message.</summary>
    public InvalidSystemException()
        : base("The states do not form a system of their functor.")
    {
    }

    /// <summary>Makes an exception that says what is wrong.</summary>
    public InvalidSystemException(string message)
        : base(message)
    {
    }

    /// <summary>Makes an exception that says what is wrong and keeps its cause.</summary>
    public InvalidSystemException(string message, Exception? innerException)
        : base(message, innerException)
    {
    }
}
