namespace FunctorGen.Tool;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int NotEquivalent = 1;
    public const int Error = 2;

    /// <summary>What a shell reports for a program that Ctrl+C ended.</summary>
    public const int Interrupted = 130;
}
