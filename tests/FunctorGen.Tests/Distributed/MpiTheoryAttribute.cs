namespace FunctorGen.Tests.Distributed;

/// <summary>A test that needs MPICH, and is reported as skipped without it.</summary>
public sealed class MpiTheoryAttribute : TheoryAttribute
{
    public MpiTheoryAttribute() => Skip = Launcher is null ? "MPICH's mpiexec is not installed." : null;

    /// <summary>MPICH's launcher by its own name, since plain mpiexec may be Open MPI's.</summary>
    public static string? Launcher { get; } = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "mpiexec.hydra")).FirstOrDefault(File.Exists);
}
