using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Walks two products, exponents or lists of one length side by side, and allocates nothing.</summary>
internal struct PartPairs
{
    private readonly EncodedSystem _system;
    private readonly Functor _whole;
    private readonly int _count;

    public PartPairs(EncodedSystem system, Functor whole, int yes, int no)
    {
        (_system, _whole) = (system, whole);
        var header = whole.Kind == FunctorKind.List ? 1 : 0;
        (Index, Yes, No) = (-1, yes + header, no + header);
        _count = whole.Kind switch
        {
            FunctorKind.Product => whole.Children.Length,
            FunctorKind.Exponent => whole.Size,
            _ => system.Words[yes],
        };
    }

    public int Index { get; private set; }

    public int Yes { get; private set; }

    public int No { get; private set; }

    public readonly Functor Node => _whole.Children[_whole.Kind == FunctorKind.Product ? Index : 0];

    public bool MoveNext()
    {
        if (Index >= 0)
        {
            (Yes, No) = (_system.EndOf(Node, Yes), _system.EndOf(Node, No));
        }

        return ++Index < _count;
    }
}
