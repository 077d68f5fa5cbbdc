using FunctorGen.Language;

namespace FunctorGen.Mpi.Refinement;

/// <summary>Gets a successor, a number, or the weight of an element of the collection at a node.</summary>
internal delegate void PlaceVisitor(Functor node, ref int word);

/// <summary>Visits the words of a value whose meaning may differ from rank to rank.</summary>
internal static class Places
{
    /// <summary>Returns the position after the value.</summary>
    public static int Visit(Functor node, int[] words, int at, PlaceVisitor visit)
    {
        switch (node.Kind)
        {
            case FunctorKind.State or FunctorKind.Number:
                visit(node, ref words[at]);
                return at + 1;
            case FunctorKind.Finite:
                return at + 1;
            case FunctorKind.Sum:
                return Visit(node.Children[words[at]], words, at + 1, visit);
            case FunctorKind.Product:
                foreach (var part in node.Children)
                {
                    at = Visit(part, words, at, visit);
                }

                return at;
            default:
                for (var count = node.Kind == FunctorKind.Exponent ? node.Size : words[at++]; count > 0; count--)
                {
                    at = Visit(node.Element, words, at, visit);
                    if (node.HasLabels)
                    {
                        visit(node, ref words[at++]);
                    }
                }

                return at;
        }
    }
}
