namespace FunctorGen.Tool;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int Error = 2;
}
