using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FunctorGen.InstallTests;

/// <summary>Uses FunctorGen from new projects, as its README says.</summary>
public partial class InstallTests(Sandbox sandbox) : IClassFixture<Sandbox>
{
    // A cycle and a get-only member make the quotient use all the reflection that trimming could break.
    private const string Program = """
        using FunctorGen;

        Node first = new("x"), second = new("x");
        first.Next.Add((second, 1));
        second.Next.AddRange([(first, 0.25), (second, 0.75)]);
        var state = Node.Minimize([first]).Quotient.Single();
        Console.Write($"{state.Label} {state.Next.Single().Chance} {ReferenceEquals(state, state.Next[0].Target)}");

        [Functor("N x D X")]
        partial record Node(string Label)
        {
            public List<(Node Target, double Chance)> Next { get; } = [];
        }
        """;

    private const string Expected = "x 1 True";

    [Fact]
    public void The_package_is_whole_and_needs_no_other()
    {
        using var package = ZipFile.OpenRead(Path.Combine(sandbox.Feed, $"FunctorGen.{sandbox.Version}.nupkg"));
        Assert.Superset(
            new HashSet<string>
            {
                "README.md",
                "lib/net8.0/FunctorGen.xml",
                "lib/net10.0/FunctorGen.xml",
                "analyzers/dotnet/cs/FunctorGen.Generator.dll",
                "analyzers/dotnet/cs/FunctorGen.CodeFixes.dll",
            },
            package.Entries.Select(entry => entry.FullName).ToHashSet());
        using var manifest = new StreamReader(package.GetEntry("FunctorGen.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());
        using var symbols = ZipFile.OpenRead(Path.Combine(sandbox.Feed, $"FunctorGen.{sandbox.Version}.snupkg"));
        Assert.NotNull(symbols.GetEntry("lib/net10.0/FunctorGen.pdb"));
    }

    [Fact]
    public void The_steps_of_the_README_work_with_an_empty_package_cache()
    {
        var steps = InstallSteps().Match(File.ReadAllText(Path.Combine(sandbox.Clone, "README.md")));
        Assert.True(steps.Success);

        // Asking for the feed runs the first step. Trimming needs a package from another source, which the steps must not hide.
        Assert.True(Directory.Exists(sandbox.Feed));
        var folder = Project("MyProject", "<PropertyGroup><PublishTrimmed>true</PublishTrimmed></PropertyGroup>");
        sandbox.RunAsNewUser(sandbox.Clone, steps.Groups["rest"].Value);
        sandbox.RunAsNewUser(folder, "rm -r obj \"$NUGET_PACKAGES\"");
        Assert.Equal(Expected, sandbox.RunAsNewUser(folder, "dotnet run"));
    }

    [Fact]
    public void The_libraries_work_on_NET_8()
    {
        const string SelfContained = """
            <PropertyGroup>
              <SelfContained>true</SelfContained>
              <UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>
            </PropertyGroup>
            """;
        var folder = Project("Eight", PackageReference("FunctorGen.Mpi") + SelfContained, "net8.0");
        File.WriteAllText(Path.Combine(folder, "chain.tra"), "3 4\n0 1 1/3\n0 2 2/3\n1 1 1\n2 2 1\n");
        File.WriteAllText(Path.Combine(folder, "chain.lab"), "0=\"init\" 1=\"end\"\n0: 0\n1: 1\n2: 1\n");
        File.WriteAllText(Path.Combine(folder, "Program.cs"), Program.Replace("var state =", """
            var blocks = FunctorGen.Formats.StateSpace.Open("chain.tra").Minimize().BlockCount;
            Console.Write($"{Environment.Version.Major} {blocks} {typeof(FunctorGen.Mpi.MpiWorld).Name} ");
            var state =
            """));
        Assert.Equal($"8 2 MpiWorld {Expected}", Sandbox.Run(folder, "dotnet", "run"));
    }

    [Fact]
    public async Task The_generator_and_the_code_fixes_work_in_Roslyn_4_8()
    {
        var compiler = new OldestCompiler(Project("Oldest", PackageReference(), "net8.0"));
        Assert.StartsWith("4.8.", OldestCompiler.Version);

        // These use nothing that is newer than .NET 8.
        string[] samples = ["Grammar", "Jugs", "Keypad", "TrafficLight", "Turnstile"];
        var sources = samples.Select(sample => File.ReadAllText(Path.Combine(sandbox.Clone, "samples", $"{sample}.cs")));
        Assert.Empty(await compiler.Problems([Program, .. sources]));

        var problem = Assert.Single(await compiler.Problems(["return;\n[FunctorGen.Functor(\"X\")] record NotPartial(int Next);"]));
        Assert.Contains(problem.Id, compiler.FixableIds());
    }

    [NativeFact]
    public void The_package_works_under_Native_AOT_with_no_warning()
    {
        var folder = Project("Native", PackageReference());
        Assert.DoesNotContain("warning", Sandbox.Run(folder, "dotnet", "publish", "-p:PublishAot=true", "-p:TrimmerSingleWarn=false", "-o", "out"));
        Assert.Equal(Expected, Sandbox.Run(folder, Path.Combine(folder, "out", "Native")));
    }

    [Fact]
    public void A_clone_works_as_the_README_says()
    {
        var import = ImportLine().Match(File.ReadAllText(Path.Combine(sandbox.Clone, "README.md"))).Value;
        Assert.Equal(Expected, Sandbox.Run(Project("Cloned", import), "dotnet", "run"));
    }

    [Fact]
    public void The_tool_works_when_installed()
    {
        var folder = sandbox.Folder("installed");
        File.WriteAllText(Path.Combine(folder, "nuget.config"), $"""<configuration><packageSources><clear /><add key="own" value="{sandbox.Feed}" /></packageSources></configuration>""");
        Sandbox.Run(folder, "dotnet", "tool", "install", "FunctorGen.Tool", "--version", sandbox.Version, "--tool-path", ".");
        File.WriteAllText(Path.Combine(folder, "loop.aut"), "des (0,2,2)\n(0,a,1)\n(1,a,0)\n");
        Assert.Equal("des (0,1,1)\n(0,\"a\",0)\n", Sandbox.Run(folder, Path.Combine(folder, "functorgen"), "minimize", "loop.aut"));
    }

    [GeneratedRegex("<Import Project=[^>]*>")]
    private static partial Regex ImportLine();

    [GeneratedRegex("```sh\ndotnet pack FunctorGen.sln\n(?<rest>[^`]*)```")]
    private static partial Regex InstallSteps();

    private string PackageReference(string package = "FunctorGen")
    {
        var usual = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        return $"""
            <PropertyGroup>
              <RestoreAdditionalProjectSources>{sandbox.Feed}</RestoreAdditionalProjectSources>
              <RestorePackagesPath>{sandbox.Folder("packages")}</RestorePackagesPath>
              <RestoreAdditionalProjectFallbackFolders>{usual}</RestoreAdditionalProjectFallbackFolders>
            </PropertyGroup>
            <ItemGroup><PackageReference Include="{package}" Version="{sandbox.Version}" /></ItemGroup>
            """;
    }

    private string Project(string name, string reference, string framework = "net10.0")
    {
        var folder = sandbox.Folder(name);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), Program);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>{framework}</TargetFramework>
                <Nullable>enable</Nullable>
                <ImplicitUsings>enable</ImplicitUsings>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              {reference}
            </Project>
            """);
        return folder;
    }
}
