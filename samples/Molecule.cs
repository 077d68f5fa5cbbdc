using FunctorGen;

namespace Samples;

/// <summary>Colour refinement: the carbon atoms of toluene fall into the five classes that its NMR spectrum shows.</summary>
public static partial class Molecule
{
    [Functor("B X")]
    public partial record Carbon([property: StateKey] string Name, params string[] Bonds);

    public static void Run(TextWriter output)
    {
        Carbon[] toluene =
        [
            new("methyl", "C1"), new("C1", "methyl", "C2", "C6"), new("C2", "C1", "C3"), new("C3", "C2", "C4"),
            new("C4", "C3", "C5"), new("C5", "C4", "C6"), new("C6", "C5", "C1"),
        ];
        output.WriteLine(string.Join("; ", Carbon.Minimize(toluene).Blocks.Select(block => string.Join(" = ", block.Select(atom => atom.Name)))));
    }
}
