using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Tells which files source generators added. Roslyn appends them, each at <c>root/assembly/generator/name</c>.</summary>
internal static class GeneratedTrees
{
    private static readonly string OurFolder = $"/{typeof(FunctorGenerator).Namespace}/{typeof(FunctorGenerator).FullName}/";

    private static readonly ConditionalWeakTable<Compilation, HashSet<SyntaxTree>> ByCompilation = new();

    public static bool IsOurs(SyntaxTree tree) => PathOf(tree).Contains(OurFolder);

    /// <summary>The generated files, ours among them. A generator's own compilation has none.</summary>
    public static HashSet<SyntaxTree> Of(Compilation compilation) => ByCompilation.GetValue(compilation, Find);

    private static string PathOf(SyntaxTree tree) => "/" + tree.FilePath.Replace('\\', '/');

    private static HashSet<SyntaxTree> Find(Compilation compilation)
    {
        if (compilation.SyntaxTrees.FirstOrDefault(IsOurs) is not { } ours)
        {
            return [];
        }

        var root = PathOf(ours).Substring(0, PathOf(ours).LastIndexOf(OurFolder, StringComparison.Ordinal) + 1);
        bool IsGenerated(SyntaxTree tree)
        {
            var path = PathOf(tree);
            var isAlike = Path.IsPathRooted(tree.FilePath) == Path.IsPathRooted(ours.FilePath);
            var isUnderRoot = isAlike && path.StartsWith(root, StringComparison.Ordinal);
            return isUnderRoot && path.Substring(root.Length).Split('/').Length > 2;
        }

        return [.. compilation.SyntaxTrees.Reverse().TakeWhile(IsGenerated)];
    }
}
