using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Copar;

/// <summary>A node of the functor with what one parser needs to read its values.</summary>
internal sealed class CoparStep
{
    public CoparStep(Functor node, NumberReader numbers)
    {
        Node = node;
        Kind = node.Kind;
        Parts = Array.ConvertAll(node.Children, child => new CoparStep(child, numbers));
        Weights = node.Kind == FunctorKind.Number || node.HasLabels ? new(numbers, node) : null;
        OwnIdsBelow = node.Kind switch
        {
            FunctorKind.Finite or FunctorKind.Exponent => node.Names is null ? node.Size : 0,
            FunctorKind.Distribution => 0,
            _ => (int)Math.Min(int.MaxValue, NumberReader.OwnIdsBelow(node)),
        };
        if (node.Names is { } names)
        {
            Names = new();
            Array.ForEach(names, name => Names.Intern(Encoding.UTF8.GetBytes(name)));
        }

        var bracket = Kind switch
        {
            FunctorKind.Product => '(',
            FunctorKind.List => '[',
            _ => '{',
        };
        Opening = $"'{bracket}' to start a value of {Shown(node)}";
    }

    public Functor Node { get; }

    public FunctorKind Kind { get; }

    public CoparStep[] Parts { get; }

    /// <summary>Plain numerals below this are their own words.</summary>
    public int OwnIdsBelow { get; }

    /// <summary>The values or letters, if they have names.</summary>
    public SequenceTable<byte>? Names { get; }

    public WeightCache? Weights { get; }

    /// <summary>What a message says was expected first.</summary>
    public string Opening { get; }

    public static string Shown(Functor node) => node.ToString() is var text && text.Length > 60 ? text[..60] + "…" : text;
}
