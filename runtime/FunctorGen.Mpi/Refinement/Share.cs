using FunctorGen.Kernels;
using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>
/// One rank's part of a system. A successor is a slot: first come the rank's own states, and then one for each
/// state of another rank that they refer to. The owner of such a state knows of the slot, and sends it the state's block.
/// </summary>
internal sealed class Share
{
    private const int CostOfSearch = 32;
    private const int Stride = 256;
    private const int QuietRoundsBeforeIndex = 4;

    // For each rank, the states of this one that it has slots for, in the order of those slots.
    private readonly ValueList<int>[] _subscriptions;

    // For each rank, the first of this one's slots for its states.
    private readonly int[] _firstSlots;

    // For each rank, sorted: a subscribed state in the upper half of a word, and its place in the subscriptions in the lower.
    private long[][]? _index;
    private int _quietRounds;

    /// <summary>Collective.</summary>
    /// <param name="post">The job.</param>
    /// <param name="system">The rank's states.</param>
    /// <param name="states">Their numbers among all.</param>
    /// <param name="outsideCount">How many further slots there are.</param>
    /// <param name="outsideState">The number of the state in each. The slots are then put in the order of their owners.</param>
    public Share(Post post, EncodedSystem system, Ranges states, int outsideCount, Func<int, long> outsideState)
    {
        (Post, System, States, SlotCount) = (post, system, states, checked(states.Count + outsideCount));
        (_subscriptions, _firstSlots) = (Post.ForEach<int>(post.Ranks.Size), new int[post.Ranks.Size]);
        var (wanted, newSlots) = (new int[post.Ranks.Size], new int[outsideCount]);
        for (var outside = 0; outside < outsideCount; outside++)
        {
            newSlots[outside] = wanted[states.Find(outsideState(outside)).Rank]++;
        }

        for (var rank = 0; rank < wanted.Length; rank++)
        {
            _firstSlots[rank] = rank == 0 ? states.Count : _firstSlots[rank - 1] + wanted[rank - 1];
        }

        post.Send(wanted.Length, rank => post.To(rank).Put(wanted[rank]), (sender, ref letter) => _subscriptions[sender].Reserve(letter.Take<int>()));
        post.Send(
            outsideCount,
            outside =>
            {
                var (rank, state) = states.Find(outsideState(outside));
                newSlots[outside] += _firstSlots[rank];
                post.To(rank).Put(state);
            },
            (sender, ref letter) => _subscriptions[sender].Add(letter.Take<int>()));
        if (wanted.Count(count => count > 0) > 1)
        {
            system.VisitSuccessors(new SlotMover(states.Count, newSlots));
        }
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
        var longest = _subscriptions.Max(list => list.Count);
        if (chosen is not null && (chosen.Count == 0 || (chosen.Count <= longest / CostOfSearch && ++_quietRounds >= QuietRoundsBeforeIndex)))
        {
            Post.Send(chosen.Count, Search, Read);
            return;
        }

        var isChosen = new System.Collections.BitArray(States.Count, chosen is null);
        foreach (var state in chosen is null ? [] : chosen.Span)
        {
            isChosen[state] = true;
        }

        var (places, values) = (new int[Stride], new long[Stride]);
        Post.Send((longest + Stride - 1) / Stride, Scan, Read);

        // Fetching a row of values in a loop of its own lets their cache misses overlap.
        void Scan(int row)
        {
            for (var rank = 0; rank < _subscriptions.Length; rank++)
            {
                var (states, count) = (_subscriptions[rank], 0);
                for (var at = row * Stride; at < Math.Min(states.Count, (row + 1) * Stride); at++)
                {
                    places[count] = at;
                    count += isChosen[states[at]] ? 1 : 0;
                }

                for (var i = 0; i < count; i++)
                {
                    values[i] = valueOf(states[places[i]]);
                }

                for (var i = 0; i < count; i++)
                {
                    Post.To(rank).Put(places[i]).Put(values[i]);
                }
            }
        }

        // Each entry has a state in its high half, and the state's place in the list in its low half.
        static long[] SortedByState(ValueList<int> states)
        {
            var entries = Enumerable.Range(0, states.Count).Select(at => ((long)states[at] << 32) + at);
            return [.. entries.Order()];
        }

        void Search(int turn)
        {
            _index ??= Array.ConvertAll(_subscriptions, SortedByState);
            for (var rank = 0; rank < _index.Length; rank++)
            {
                var found = _index[rank].AsSpan().BinarySearch((long)chosen[turn] << 32);
                for (var at = found < 0 ? ~found : found; at < _index[rank].Length && _index[rank][at] >> 32 == chosen[turn]; at++)
                {
                    Post.To(rank).Put((int)_index[rank][at]).Put(valueOf(chosen[turn]));
                }
            }
        }

        void Read(int sender, ref Letter letter) => take(_firstSlots[sender] + letter.Take<int>(), letter.Take<long>());
    }

    private readonly struct SlotMover(int ownCount, int[] newSlots) : ISuccessorSink
    {
        public void Take(ref int successor) => successor = successor < ownCount ? successor : newSlots[successor - ownCount];
    }
}
