namespace FunctorGen.Models;

/// <summary>Union and find over states. Each starts in a class of its own.</summary>
internal sealed class StateClasses
{
    private readonly Dictionary<StateId, StateId> _parents = [];

    /// <summary>Joins the classes of two states, and returns whether they were apart.</summary>
    public bool Join(StateId left, StateId right)
    {
        var (leftRoot, rightRoot) = (RootOf(left), RootOf(right));
        return leftRoot != rightRoot && _parents.TryAdd(leftRoot, rightRoot);
    }

    private StateId RootOf(StateId state)
    {
        while (_parents.TryGetValue(state, out var parent))
        {
            // Halving the path keeps later searches short.
            var next = _parents.GetValueOrDefault(parent, parent);
            _parents[state] = next;
            state = next;
        }

        return state;
    }
}
