namespace FunctorGen.Hosting;

/// <summary>Counts the working arrays that this thread has made, so that tests can show that their number does not follow the input.</summary>
internal static class ArrayCensus
{
    [field: ThreadStatic]
    public static (int Arrays, long ManagedBytes) Total { get; private set; }

    public static void Count(long managedBytes) => Total = (Total.Arrays + 1, Total.ManagedBytes + managedBytes);
}
