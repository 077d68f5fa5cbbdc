using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

internal static class FileFunctors
{
    /// <summary>The place of a number that must not be negative.</summary>
    public static Functor Probability => field ??= FunctorParser.Parse("D X");

    /// <summary>The place of any real number.</summary>
    public static Functor Real => field ??= FunctorParser.Parse("R");

    /// <summary>A schema whose nodes have names for explanations, in preorder.</summary>
    public static Schema Named(string functor, params ReadOnlySpan<string?> names)
    {
        var schema = new Schema(FunctorParser.Parse(functor));
        names.CopyTo(schema.MemberNames);
        return schema;
    }
}
