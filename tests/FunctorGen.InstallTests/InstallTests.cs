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
            new HashSet<string> { "README.md", "lib/net10.0/FunctorGen.xml", "analyzers/dotnet/cs/FunctorGen.Generator.dll", "analyzers/dotnet/cs/FunctorGen.CodeFixes.dll" },
            package.Entries.Select(entry => entry.FullName).ToHashSet());
        using var manifest = new StreamReader(package.GetEntry("FunctorGen.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());
        using var symbols = ZipFile.OpenRead(Path.Combine(sandbox.Feed, $"FunctorGen.{sandbox.Version}.snupkg"));
        Assert.NotNull(symbols.GetEntry("lib/net10.0/FunctorGen.pdb"));
    }

    [Fact]
    public void The_package_works_in_a_new_project() => Assert.Equal(Expected, Sandbox.Run(Project("Packaged", PackageReference()), "dotnet", "run"));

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

    private string PackageReference()
    {
        var usual = Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        return $"""
            <PropertyGroup>
              <RestoreAdditionalProjectSources>{sandbox.Feed}</RestoreAdditionalProjectSources>
              <RestorePackagesPath>{sandbox.Folder("packages")}</RestorePackagesPath>
              <RestoreAdditionalProjectFallbackFolders>{usual}</RestoreAdditionalProjectFallbackFolders>
            </PropertyGroup>
            <ItemGroup><PackageReference Include="FunctorGen" Version="{sandbox.Version}" /></ItemGroup>
            """;
    }

    private string Project(string name, string reference)
    {
        var folder = sandbox.Folder(name);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), Program);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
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
