using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Numbers the values inside states exactly, with each successor replaced by its entry in <paramref name="blocks"/>.</summary>
internal sealed class ValueIds(EncodedSystem system, int[] blocks, CancellationToken cancellation)
{
    private readonly InterpretedKernel _shapes = new(system.Schema);
    private readonly ExactForms _forms = new(new(system.Schema, cancellation: cancellation));
    private readonly Dictionary<int, Match> _matches = [];

    /// <summary>The factor of a set's elements that can serve as their key, or -1.</summary>
    public static int KeyFactorOf(Functor node) => node is { Kind: FunctorKind.Set, Element.Kind: FunctorKind.Product }
        ? Array.FindIndex(node.Element.Children, factor => factor is { MostStates: 0, IsPolynomial: true })
        : -1;

    /// <summary>Ids compare only until the next call of this.</summary>
    public void Clear() => _forms.Clear();

    /// <summary>Gives the successors of a state the blocks that they have at a level.</summary>
    public void FillBlocks(int state, Levels levels, int level) => _shapes.VisitSuccessors(system[state], 1, new BlockFiller(levels, level, blocks));

    public int Of(Functor node, int at) => _forms.IdOf(_shapes[node], system.Words.AsSpan(at), blocks);

    /// <summary>The classes of equal elements in two collections, in the order in which they first occur.</summary>
    public List<Match> MatchElements(Functor node, int yes, int no) => MatchBy(node, yes, no, keyFactor: -1);

    /// <summary>The elements of two sets by key, or null if the elements have no key or one repeats.</summary>
    public List<Match>? MatchKeys(Functor node, int yes, int no)
    {
        var keyFactor = KeyFactorOf(node);
        var matches = keyFactor < 0 ? null : MatchBy(node, yes, no, keyFactor);
        return matches?.Exists(match => match.Repeats) == false ? matches : null;
    }

    /// <summary>Where a factor of a product starts.</summary>
    public int FactorAt(Functor product, int at, int factor)
    {
        for (var i = 0; i < factor; i++)
        {
            at = system.EndOf(product.Children[i], at);
        }

        return at;
    }

    private List<Match> MatchBy(Functor node, int yes, int no, int keyFactor)
    {
        List<Match> matches = [];
        Add(yes, isYes: true);
        Add(no, isYes: false);

        // Clearing would cost as much as the largest collection so far.
        foreach (var match in matches)
        {
            _matches.Remove(match.Id);
        }

        return matches;

        void Add(int collection, bool isYes)
        {
            foreach (var (element, at, label) in system.PartsOf(node, collection))
            {
                var id = keyFactor < 0 ? Of(element, at) : Of(element.Children[keyFactor], FactorAt(element, at, keyFactor));
                if (!_matches.TryGetValue(id, out var match))
                {
                    matches.Add(_matches[id] = match = new(id));
                }

                match.Add(at, node.Kind == FunctorKind.Set ? null : label, isYes);
            }
        }
    }

    private readonly struct BlockFiller(Levels levels, int level, int[] blocks) : ISuccessorSink
    {
        public void Take(ref int successor) => blocks[successor] = levels.BlockAt(successor, level);
    }
}
