namespace FunctorGen.Equivalences;

/// <summary>Groups bottom nodes by facts about them, in linear time. A fact is that a node has a step in a slice, with one more bit.</summary>
internal sealed class BottomGroups(Arena arena, int nodeCount)
{
    private const int None = -1;

    // Group 0 has the nodes without a fact.
    private readonly NativeArray<int> _groupOf = arena.Zeroed<int>(nodeCount);
    private readonly ValueList<(int Node, int Previous)> _facts = new();

    // For each slice and bit, one more than the index of its last fact.
    private readonly ValueList<int> _lastFact = new();
    private readonly ValueList<int> _topics = new();
    private readonly ValueList<int> _nodes = new();
    private readonly ValueList<(int Child, int LastMember)> _groups = new();
    private readonly ValueList<int> _previousMember = new();
    private readonly ValueList<int> _members = new();

    public delegate void GroupAction(ReadOnlySpan<int> members);

    public void Note(int node, int slice, bool bit)
    {
        var topic = (2 * slice) + Branchless.OneIf(bit);
        if (topic >= _lastFact.Count)
        {
            _lastFact.Extend(topic + 1 - _lastFact.Count).Clear();
        }

        _topics.Add(_lastFact[topic] == 0 ? [topic] : []);
        _facts.Add((node, _lastFact[topic] - 1));
        _lastFact[topic] = _facts.Count;
    }

    /// <summary>Gives each group of nodes that have the same facts, at least one, and forgets the facts.</summary>
    public void Drain(GroupAction take)
    {
        _groups.Add((0, None));
        foreach (var topic in _topics.Span)
        {
            PartBy(topic);
        }

        foreach (var node in _nodes.Span)
        {
            ref var last = ref _groups[_groupOf[node]].LastMember;
            _previousMember.Add(last);
            (last, _groupOf[node]) = (_previousMember.Count - 1, 0);
        }

        foreach (var group in _groups.Span)
        {
            _members.Count = 0;
            for (var member = group.LastMember; member != None; member = _previousMember[member])
            {
                _members.Add(_nodes[member]);
            }

            if (_members.Count > 0)
            {
                take(_members.Span);
            }
        }

        _facts.Count = _topics.Count = _nodes.Count = _groups.Count = _previousMember.Count = 0;
    }

    private void PartBy(int topic)
    {
        var firstNew = _groups.Count;
        for (var fact = _lastFact[topic] - 1; fact != None; fact = _facts[fact].Previous)
        {
            var node = _facts[fact].Node;
            var group = _groupOf[node];
            if (group >= firstNew)
            {
                continue;
            }

            if (_groups[group].Child < firstNew)
            {
                _groups[group].Child = _groups.Count;
                _groups.Add((0, None));
            }

            _nodes.Add(group == 0 ? [node] : []);
            _groupOf[node] = _groups[group].Child;
        }

        _lastFact[topic] = 0;
    }
}
