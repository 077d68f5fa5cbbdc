using System.Reflection;
using Xunit.Sdk;

namespace FunctorGen.Tests.Distributed;

/// <summary>A case of a theory: a launcher, and then the other arguments. It is reported as skipped where that launcher is not installed.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class UnderAttribute : DataAttribute
{
    /// <summary>The launchers go by their own names, since plain mpiexec may be either.</summary>
    public const string Mpich = "mpiexec.hydra", OpenMpi = "mpiexec.openmpi";

    public UnderAttribute(string launcher, params object[] arguments)
    {
        (Launcher, Arguments) = (launcher, arguments);
        Skip = IsInstalled(launcher) ? null : $"{launcher} is not installed.";
    }

    public string Launcher { get; }

    public object[] Arguments { get; }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[Launcher, .. Arguments]];

    private static bool IsInstalled(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));
}
