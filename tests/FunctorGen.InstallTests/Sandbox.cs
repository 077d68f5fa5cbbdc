using System.Diagnostics;
using System.Reflection;

namespace FunctorGen.InstallTests;

/// <summary>A folder outside the checkout, with a git clone of the working tree and the packages made from it.</summary>
public sealed class Sandbox : IDisposable
{
    private readonly Lazy<string> _feed;

    public Sandbox()
    {
        var checkout = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;
        var origin = Folder("origin");
        Run(origin, "git", "init", "--quiet");
        Run(origin, "git", $"--work-tree={checkout}", "add", "--all");
        Run(origin, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false", "commit", "--quiet", "--message=Snapshot");
        Run(Root, "git", "clone", "--quiet", new Uri(origin).AbsoluteUri, "FunctorGen");
        _feed = new(() =>
        {
            Run(Clone, "dotnet", "pack", "FunctorGen.sln", $"-p:Version={Version}", "-p:RunAnalyzers=false");
            return Path.Combine(Clone, "artifacts", "packages");
        });
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("functorgen-").FullName;

    public string Clone => Path.Combine(Root, "FunctorGen");

    public string Feed => _feed.Value;

    /// <summary>A version that no package cache has seen.</summary>
    public string Version { get; } = $"0.{Random.Shared.Next(60_000)}.{Random.Shared.Next(60_000)}";

    /// <summary>Runs a command that must succeed, and returns all that it printed.</summary>
    public static string Run(string folder, string program, params string[] arguments) =>
        Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });

    /// <summary>Runs a shell script as a user whose package cache is empty at first, and who has NuGet settings of their own.</summary>
    public string RunAsNewUser(string folder, string script)
    {
        var start = new ProcessStartInfo("bash", ["-ec", script]) { WorkingDirectory = folder };
        start.Environment["HOME"] = start.Environment["DOTNET_CLI_HOME"] = Folder("home");
        start.Environment["NUGET_PACKAGES"] = Folder("home/packages");
        return Run(start);
    }

    private static string Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        // A build node that outlived its build would keep the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{start.FileName} {string.Join(' ', start.ArgumentList)} exited with {process.ExitCode}:\n{output}");
        return output;
    }

    public string Folder(string name) => Directory.CreateDirectory(Path.Combine(Root, name)).FullName;

    public void Dispose()
    {
        foreach (var file in Directory.EnumerateFiles(Root, "*", SearchOption.AllDirectories))
        {
            File.SetAttributes(file, FileAttributes.Normal);
        }

        Directory.Delete(Root, recursive: true);
    }
}
