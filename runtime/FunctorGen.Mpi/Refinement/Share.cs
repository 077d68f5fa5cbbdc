using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// One rank's part of a system. A successor is a slot: first come the rank's own states, and then one for each
/// state of another rank that they refer to. The owner of such a state knows the slot, and sends it the state's block.
/// </summary>
internal sealed class Share
{
    // For each rank: a state of this one in the upper half of a word, and its slot there in the lower.
    private readonly ValueList<long>[] _subscriptions;
    private bool _areSorted;

    /// <summary>Collective.</summary>
    /// <param name="post">The job.</param>
    /// <param name="system">The rank's states.</param>
    /// <param name="states">Their numbers among all.</param>
    /// <param name="outsideCount">How many further slots there are.</param>
    /// <param name="outsideState">The number of the state in each.</param>
    public Share(Post post, EncodedSystem system, Ranges states, int outsideCount, Func<int, long> outsideState)
    {
        (Post, System, States, SlotCount) = (post, system, states, checked(states.Count + outsideCount));
        _subscriptions = Post.ForEach<long>(post.Ranks.Size);
        var wanted = new int[post.Ranks.Size];
        for (var outside = 0; outside < outsideCount; outside++)
        {
            wanted[states.Find(outsideState(outside)).Rank]++;
        }

        post.Send(wanted.Length, rank => post.To(rank).Put(wanted[rank]), (sender, ref letter) => _subscriptions[sender].Reserve(letter.Take<int>()));
        post.Send(
            outsideCount,
            outside =>
            {
                var (rank, state) = states.Find(outsideState(outside));
                post.To(rank).Put(((long)state << 32) + states.Count + outside);
            },
            (sender, ref letter) => _subscriptions[sender].Add(letter.Take<long>()));
    }

    public Post Post { get; }

    public EncodedSystem System { get; }

    public Ranges States { get; }

    public int SlotCount { get; }

    /// <summary>Collective. Sends a value for each of some states to the ranks that have a slot for it.</summary>
    /// <param name="chosen">The states, or null for all.</param>
    /// <param name="valueOf">The value of a state.</param>
    /// <param name="take">Gets a slot of this rank and its value.</param>
    public void Publish(ValueList<int>? chosen, Func<int, long> valueOf, Action<int, long> take)
    {
        const int CostOfSearch = 32;
        var longest = _subscriptions.Max(list => list.Count);
        if (chosen is not null && chosen.Count <= longest / CostOfSearch)
        {
            Sort(chosen.Count > 0);
            Post.Send(chosen.Count, Search, Read);
            return;
        }

        var isChosen = new System.Collections.BitArray(States.Count, chosen is null);
        foreach (var state in chosen is null ? [] : chosen.Span)
        {
            isChosen[state] = true;
        }

        Post.Send(longest, Scan, Read);

        void Scan(int at)
        {
            for (var rank = 0; rank < _subscriptions.Length; rank++)
            {
                if (StateAt(rank, at) is >= 0 and var state && isChosen[state])
                {
                    Write(rank, at);
                }
            }
        }

        void Search(int index)
        {
            for (var rank = 0; rank < _subscriptions.Length; rank++)
            {
                var found = _subscriptions[rank].Span.BinarySearch((long)chosen[index] << 32);
                for (var at = found < 0 ? ~found : found; StateAt(rank, at) == chosen[index]; at++)
                {
                    Write(rank, at);
                }
            }
        }

        void Write(int rank, int at) => Post.To(rank).Put((int)_subscriptions[rank][at]).Put(valueOf(StateAt(rank, at)));

        void Read(int sender, ref Letter letter) => take(letter.Take<int>(), letter.Take<long>());
    }

    private int StateAt(int rank, int at) => at < _subscriptions[rank].Count ? (int)(_subscriptions[rank][at] >> 32) : -1;

    private void Sort(bool isNeeded)
    {
        if (isNeeded && !_areSorted)
        {
            Array.ForEach(_subscriptions, list => list.Span.Sort());
            _areSorted = true;
        }
    }
}
