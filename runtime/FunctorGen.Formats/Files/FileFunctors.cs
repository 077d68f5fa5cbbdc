using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

internal static class FileFunctors
{
    /// <summary>The place of a number that must not be negative.</summary>
    public static Functor Probability => field ??= FunctorParser.Parse("D X");

    /// <summary>The place of any real number.</summary>
    public static Functor Real => field ??= FunctorParser.Parse("R");

    /// <summary>A schema whose nodes have names for explanations, in preorder.</summary>
    public static Schema Named(string functor, NumberTable numbers, params ReadOnlySpan<string?> names)
    {
        var schema = new Schema(FunctorParser.Parse(functor)) { Numbers = numbers };
        names.CopyTo(schema.MemberNames);
        return schema;
    }
}
