using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using NetArchTest.Rules;

namespace FunctorGen.Tests;

/// <summary>
/// Holds the layers. A type belongs to the folder of its source file, since a public type keeps its namespace when it moves.
/// Uses are read from the compiled code, where a constant has left no trace.
/// </summary>
public class ArchitectureTests
{
    private const string Root = "";

    /// <summary>From the bottom up. Folders that are joined by a plus are one layer, and may use each other.</summary>
    private static readonly string[][] Rows =
    [
        ["Language", "Memory+Hosting"],
        ["Numbers"],
        ["Systems"],
        ["Kernels+Functors"],
        ["Engine", "Equivalences", "Traces"],
        ["Explanations", "Pictures", "Quotients"],
        ["Reductions"],
        [$"Models+{Root}", "Extensibility"],
    ];

    private static readonly string[] AssembliesFromTheBottom = ["FunctorGen", "FunctorGen.Formats", "FunctorGen.Mpi", "FunctorGen.Tool"];

    private static readonly Project Runtime = new(Assembly.Load("FunctorGen"), "runtime/FunctorGen");

    [Fact]
    public void Every_folder_of_the_runtime_has_a_layer()
    {
        var layered = Rows.SelectMany(row => row).SelectMany(FoldersOf);
        Assert.Equal(layered.Order(), Runtime.Folders.Order());
    }

    [Fact]
    public void No_folder_uses_one_above_it() => Assert.Empty(UpwardUses(Rows));

    [Fact]
    public void Folders_in_the_wrong_order_are_found()
    {
        var uses = UpwardUses([["Engine"], ["Kernels+Functors"]]);
        Assert.Contains(uses, use => use.StartsWith("FunctorGen.Engine.Predecessors", StringComparison.Ordinal));
    }

    [Fact]
    public void Folders_of_one_row_form_no_cycle() => Assert.All(Rows, row => Assert.Empty(OnOrAboveCycle(row)));

    [Fact]
    public void A_cycle_in_a_row_is_found() => Assert.Equal(["Kernels", "Functors"], OnOrAboveCycle(["Kernels", "Functors", "Memory"]));

    [Fact]
    public void Only_a_scope_is_disposed_in_the_runtime() => Assert.Equal(
        ["Scope"], Assembly.Load("FunctorGen").GetTypes().Where(type => type.IsAssignableTo(typeof(IDisposable)) && !type.IsNested).Select(type => type.Name));

    [Fact]
    public void No_assembly_uses_one_above_it()
    {
        foreach (var (level, name) in AssembliesFromTheBottom.Index())
        {
            var used = Assembly.Load(name).GetReferencedAssemblies().Select(reference => reference.Name);
            Assert.Empty(used.Intersect(AssembliesFromTheBottom.Skip(level + 1)));
        }
    }

    [Fact]
    public void Only_the_list_of_formats_knows_a_format()
    {
        var assembly = Assembly.Load("FunctorGen.Formats");
        var formats = new Project(assembly, "runtime/FunctorGen.Formats");
        var folders = FormatFolders(assembly, formats);
        Assert.NotEmpty(folders);
        var outside = AssembliesFromTheBottom.Skip(1).Select(name => Types.InAssembly(Assembly.Load(name))).ToList();
        Assert.All(folders, folder =>
        {
            var own = formats.TypesIn([folder]);
            var uses = outside.SelectMany(types => Uses(types, type => !own.Contains(Outermost(type)), own));
            var users = uses.Select(use => Outermost(use.Split(':')[0])).Distinct();
            Assert.Equal(["FunctorGen.Formats.FormatList"], users);
        });
    }

    [Theory]
    [InlineData(typeof(InLambda), true)]
    [InlineData(typeof(InIterator), true)]
    [InlineData(typeof(InTypeArgument), true)]
    [InlineData(typeof(InMethodArgument), true)]
    [InlineData(typeof(InConstraint<>), true)]
    [InlineData(typeof(InNestedType), true)]
    [InlineData(typeof(WithSimilarName), false)]
    public void A_use_is_seen_wherever_it_stands(Type user, bool isUse)
    {
        var name = user.FullName!.Replace('+', '/');
        var uses = Uses(Types.InAssembly(user.Assembly), type => type.StartsWith(name, StringComparison.Ordinal), ["System.Lazy`1"]);
        Assert.Equal(isUse, uses.Count > 0);
    }

    private static List<string> FormatFolders(Assembly assembly, Project project)
    {
        var format = assembly.GetType("FunctorGen.Formats.IFormat", throwOnError: true)!;
        var implementations = assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(format));
        var names = implementations.Select(type => Outermost(type.FullName!)).ToList();
        return [.. project.Folders.Where(folder => project.TypesIn([folder]).Overlaps(names))];
    }

    private static string[] FoldersOf(string layer) => layer.Split('+');

    private static List<string> UpwardUses(string[][] rows)
    {
        var uses = new List<string>();
        for (var level = 0; level < rows.Length - 1; level++)
        {
            var above = rows.Skip(level + 1).SelectMany(row => row);
            uses.AddRange(UsesBetween(rows[level], above));
        }

        return uses;
    }

    /// <summary>What is left of a row when layers that use no other in it are taken away, again and again.</summary>
    private static List<string> OnOrAboveCycle(string[] row)
    {
        var left = row.ToList();
        bool UsesNoOther(string layer) => UsesBetween([layer], left.Except([layer])).Count == 0;
        while (left.Find(UsesNoOther) is { } lowest)
        {
            left.Remove(lowest);
        }

        return left;
    }

    private static List<string> UsesBetween(IEnumerable<string> userLayers, IEnumerable<string> usedLayers)
    {
        var users = Runtime.TypesIn(userLayers.SelectMany(FoldersOf));
        var used = Runtime.TypesIn(usedLayers.SelectMany(FoldersOf));
        return Uses(Runtime.Compiled, type => users.Contains(Outermost(type)), used);
    }

    private static string Outermost(string type) => type.Split('/', '+')[0];

    private static List<string> Uses(Types types, Func<string, bool> isUser, HashSet<string> used)
    {
        if (used.Count == 0)
        {
            return [];
        }

        var users = types.That().MeetCustomRule(type => isUser(type.FullName));
        var result = users.ShouldNot().HaveDependencyOnAny([.. used]).GetResult();
        return [.. result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")];
    }

    /// <summary>An assembly, and the top-level folder of its project in which each of its types is declared.</summary>
    private sealed class Project(Assembly assembly, string path)
    {
        private readonly ILookup<string, string> _typesByFolder = Declarations(path).ToLookup(type => type.Folder, type => type.Name);

        public Types Compiled => Types.InAssembly(assembly);

        public IEnumerable<string> Folders => _typesByFolder.Select(folder => folder.Key);

        public HashSet<string> TypesIn(IEnumerable<string> folders) => [.. folders.SelectMany(folder => _typesByFolder[folder])];

        private static IEnumerable<(string Folder, string Name)> Declarations(string path)
        {
            var project = Path.Combine(Repository(), path);
            foreach (var file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories))
            {
                var steps = Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar);
                var folder = steps.Length == 1 ? Root : steps[0];
                if (folder is "bin" or "obj")
                {
                    continue;
                }

                foreach (var name in TypesDeclaredIn(file))
                {
                    yield return (folder, name);
                }
            }
        }

        private static IEnumerable<string> TypesDeclaredIn(string file)
        {
            var unit = CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot();
            return
                from space in unit.ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
                from member in space.Members
                select $"{space.Name}.{MetadataName(member)}";
        }

        private static string MetadataName(MemberDeclarationSyntax member)
        {
            var (name, arity) = member switch
            {
                TypeDeclarationSyntax type => (type.Identifier.Text, type.Arity),
                DelegateDeclarationSyntax type => (type.Identifier.Text, type.Arity),
                EnumDeclarationSyntax type => (type.Identifier.Text, 0),
                _ => throw new NotSupportedException($"A namespace holds a {member.Kind()}."),
            };
            return arity == 0 ? name : $"{name}`{arity}";
        }

        private static string Repository()
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (!File.Exists(Path.Combine(folder.FullName, "Directory.Packages.props")))
            {
                folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests run inside the repository.");
            }

            return folder.FullName;
        }
    }

    private static class InLambda
    {
        public static Func<object> Use() => () => new Lazy<int>();
    }

    private static class InIterator
    {
        public static IEnumerable<object> Use()
        {
            yield return new Lazy<int>();
        }
    }

    private static class InTypeArgument
    {
        public static int Use() => new List<Lazy<int>[]>().Count;
    }

    private static class InMethodArgument
    {
        public static int Use() => System.Runtime.CompilerServices.Unsafe.SizeOf<Lazy<int>>();
    }

    private sealed class InConstraint<T>
        where T : Lazy<int>;

    private static class InNestedType
    {
        public sealed class Inner : Lazy<int>;
    }

    private static class WithSimilarName
    {
        public static int Use(ref string? text) => LazyInitializer.EnsureInitialized(ref text, () => "").Length;
    }
}
