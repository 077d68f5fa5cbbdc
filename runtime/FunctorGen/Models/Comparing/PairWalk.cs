using FunctorGen.Language;

namespace FunctorGen.Models;

/// <summary>
/// Compares two states side by side, as Hopcroft and Karp do for automata: a pair counts as equal from when it is first met,
/// so cycles end, and an object that both sides share is not entered.
/// </summary>
/// <remarks>
/// Unordered collections may leave a choice of pairs, and then the walk guesses. If all pairs agree they form a bisimulation,
/// guessed or not. A difference proves something only before the first guess, so guesses wait until nothing else is left.
/// </remarks>
internal sealed class PairWalk(StateReader reader)
{
    private readonly StateClasses _classes = new();
    private readonly Queue<(StateId Left, StateId Right)> _pending = [];
    private readonly Queue<(StatePart Left, StatePart Right)> _guesses = [];
    private bool _hasGuessed;

    private BehaviourHash Hash => field ??= new(reader);

    /// <summary>Null if the walk cannot tell.</summary>
    public bool? AreEquivalent(StateId left, StateId right)
    {
        _pending.Enqueue((left, right));
        var agree = true;
        while (agree && _pending.Count + _guesses.Count > 0)
        {
            if (_pending.TryDequeue(out var states))
            {
                if (!states.Left.IsKnown)
                {
                    return null;
                }

                agree = StatesAgree(states.Left, states.Right);
            }
            else
            {
                _hasGuessed = true;
                var guess = _guesses.Dequeue();
                agree = Agree(guess.Left, guess.Right);
            }
        }

        return agree || !_hasGuessed ? agree : null;
    }

    private bool StatesAgree(StateId left, StateId right) =>
        !_classes.Join(left, right) || Agree(reader.Read(left, StateReader.AllItems), reader.Read(right, StateReader.AllItems));

    /// <summary>Whether two values of one node are equal, provided that the pairs which this adds to the queues are.</summary>
    private bool Agree(StatePart left, StatePart right)
    {
        switch (left.Node.Kind)
        {
            case FunctorKind.State:
                _pending.Enqueue((left.Successor, right.Successor));
                return true;
            case FunctorKind.Number or FunctorKind.Finite:
                return left.FirstWord == right.FirstWord;
            case FunctorKind.Product or FunctorKind.Exponent:
                return AgreeInOrder(left, right);
            case not FunctorKind.Sum when left.FirstWord == 0 && right.FirstWord == 0:
                // Empty collections are common, and need no pairing.
                return true;
            case FunctorKind.Custom or FunctorKind.Group when !_hasGuessed:
                // A user's functor may take other orders for equal too, so this order is a guess.
                _guesses.Enqueue((left, right));
                return true;
            case FunctorKind.Sum or FunctorKind.List or FunctorKind.Custom or FunctorKind.Group:
                return left.FirstWord == right.FirstWord && AgreeInOrder(left, right);
            default:
                return ElementClass.Of(left, right, Hash).All(ElementsAgree);
        }
    }

    private bool AgreeInOrder(StatePart left, StatePart right)
    {
        using var leftParts = left.Pieces().GetEnumerator();
        using var rightParts = right.Pieces().GetEnumerator();
        while (leftParts.MoveNext() && rightParts.MoveNext())
        {
            var (first, second) = (left.Inner(leftParts.Current), right.Inner(rightParts.Current));
            if (first.Weight != second.Weight || !Agree(first, second))
            {
                return false;
            }
        }

        return true;
    }

    private bool ElementsAgree(ElementClass elements)
    {
        if (!elements.HasEqualTotals)
        {
            return false;
        }

        if (elements.OnlyPair is var (left, right))
        {
            return Agree(left, right);
        }

        foreach (var pair in elements.GuessPairs())
        {
            _guesses.Enqueue(pair);
        }

        return true;
    }
}
