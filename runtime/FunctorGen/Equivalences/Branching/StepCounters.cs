namespace FunctorGen.Equivalences;

/// <summary>The counters of Paige and Tarjan: how many steps a node has in one slice. Those steps share the counter.</summary>
internal sealed class StepCounters(Arena arena, int stepCount)
{
    private const int None = -1;

    private readonly NativeArray<int> _counterOf = arena.Uninitialized<int>(stepCount);
    private readonly ValueList<(int Count, int Child)> _counters = new(stepCount);
    private readonly ValueList<int> _free = new();

    // Each counter that steps have left, with the first of them.
    private readonly ValueList<(int Counter, int Step)> _left = new();

    public int New()
    {
        if (_free.Count > 0)
        {
            return _free[--_free.Count];
        }

        _counters.Add((0, None));
        return _counters.Count - 1;
    }

    public void Add(int step, int counter) => _counters[_counterOf[step] = counter].Count++;

    /// <summary>Moves a step to a new counter, which all steps of its counter share until <see cref="EndMoves"/>.</summary>
    public void Move(int step)
    {
        var counter = _counterOf[step];
        if (_counters[counter].Child == None)
        {
            var child = New();
            _counters[counter].Child = child;
            _left.Add((counter, step));
        }

        _counters[counter].Count--;
        Add(step, _counters[counter].Child);
    }

    /// <summary>Gives one step of each new counter, and whether the old one still has any.</summary>
    public void EndMoves(Action<int, bool> take)
    {
        foreach (var (counter, step) in _left.Span)
        {
            _counters[counter].Child = None;
            _free.Add(_counters[counter].Count == 0 ? [counter] : []);
            take(step, _counters[counter].Count > 0);
        }

        _left.Count = 0;
    }
}
