using FunctorGen.Language;

namespace FunctorGen.Systems;

internal static class ConstantWalks
{
    /// <summary>Gives the node and the position of each constant of a system, in order.</summary>
    public static void VisitConstants(this EncodedSystem system, Action<Functor, int> visit)
    {
        for (var state = 0; state < system.StateCount; state++)
        {
            Visit(system.Words, system.Schema.Root, system.StartOf(state), visit);
        }
    }

    private static int Visit(int[] words, Functor node, int at, Action<Functor, int> visit)
    {
        switch (node.Kind)
        {
            case FunctorKind.State:
                return at + 1;
            case FunctorKind.Number or FunctorKind.Finite:
                visit(node, at);
                return at + 1;
            case FunctorKind.Sum:
                return Visit(words, node.Children[words[at]], at + 1, visit);
            case FunctorKind.Product:
                foreach (var part in node.Children)
                {
                    at = Visit(words, part, at, visit);
                }

                return at;
            default:
                for (var count = node.Kind == FunctorKind.Exponent ? node.Size : words[at++]; count > 0; count--)
                {
                    at = Visit(words, node.Element, at, visit) + (node.HasLabels ? 1 : 0);
                }

                return at;
        }
    }
}
