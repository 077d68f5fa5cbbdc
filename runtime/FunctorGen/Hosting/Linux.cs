using System.Runtime.InteropServices;

namespace FunctorGen.Hosting;

/// <summary>Finds the few functions of the C library that are of use on Linux. All works without them.</summary>
internal static class Linux
{
    /// <summary>The function's address, or 0.</summary>
    public static nint Export(string name) =>
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out var address) ? address : 0;
}
