namespace FunctorGen.InstallTests;

/// <summary>A test that needs the C toolchain of Linux, and is reported as skipped without it.</summary>
public sealed class NativeFactAttribute : FactAttribute
{
    public NativeFactAttribute() =>
        Skip = File.Exists("/usr/bin/objcopy") && (File.Exists("/usr/bin/gcc") || File.Exists("/usr/bin/clang")) ? null : "Native AOT needs gcc or clang, and binutils.";
}
