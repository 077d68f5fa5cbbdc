namespace FunctorGen.Equivalences;

/// <summary>
/// The steps, sorted into slices: those from one block, with one label, into one constellation. A quiet step within a constellation is in none.
/// A slice is extra if no bottom node of its block has a step in it. Each block lists the slices that may be.
/// </summary>
internal sealed class Slices
{
    public const int None = -1;

    private readonly NativeArray<(int Slice, int Next, int Previous)> _steps;
    private readonly NativeArray<int> _firstSuspect;
    private readonly ValueList<Slice> _slices;
    private readonly ValueList<int> _free = new();
    private readonly ValueList<int> _changed = new();

    public Slices(Arena arena, int stepCount, int nodeCount)
    {
        // Spare room is never touched, and growing would leave copies behind.
        _slices = new(stepCount);
        _steps = arena.Uninitialized<(int, int, int)>(stepCount);
        _steps.Span.Fill((None, None, None));
        _firstSuspect = arena.Uninitialized<int>(nodeCount);
        _firstSuspect.Span.Fill(None);
    }

    /// <summary>The blocks that have got a suspect. Some are here twice.</summary>
    public ValueList<int> SuspectBlocks { get; } = new();

    public int Of(int step) => _steps[step].Slice;

    public int FirstStepOf(int slice) => _slices[slice].FirstStep;

    public int StepAfter(int step) => _steps[step].Next;

    public bool IsExtra(int slice) => slice != None && _slices[slice] is { FirstStep: not None, FromBottoms: 0 };

    public int New(int block)
    {
        if (_free.Count == 0)
        {
            _free.Add(_slices.Count);
            _slices.Add(default(Slice));
        }

        var slice = _free[--_free.Count];
        _slices[slice] = new() { Block = block, FirstStep = None, Child = None };
        _changed.Add(slice);
        return slice;
    }

    /// <summary>Adds a step that is in no slice.</summary>
    public void Add(int step, int slice, bool isFromBottom)
    {
        ref var into = ref _slices[slice];
        _steps[step] = (slice, into.FirstStep, None);
        if (into.FirstStep != None)
        {
            _steps[into.FirstStep].Previous = step;
        }

        into.FirstStep = step;
        into.FromBottoms += Branchless.OneIf(isFromBottom);
    }

    /// <summary>Moves a step to a new slice of a block, which all steps of its slice share until <see cref="EndMoves"/>.</summary>
    public void Move(int step, int block, bool isFromBottom)
    {
        var (slice, next, previous) = _steps[step];
        if (_slices[slice].Child == None)
        {
            var child = New(block);
            _slices[slice].Child = child;
            _changed.Add(slice);
        }

        ref var from = ref _slices[slice];
        from.FromBottoms -= Branchless.OneIf(isFromBottom);
        (previous == None ? ref from.FirstStep : ref _steps[previous].Next) = next;
        if (next != None)
        {
            _steps[next].Previous = previous;
        }

        Add(step, from.Child, isFromBottom);
    }

    /// <summary>Frees the slices that have become empty, and lists those that have become extra.</summary>
    public void EndMoves()
    {
        foreach (var number in _changed.Span)
        {
            ref var slice = ref _slices[number];
            slice.Child = None;
            if (slice.IsSuspect)
            {
                continue;
            }

            if (slice.FirstStep == None)
            {
                _free.Add(number);
            }
            else if (slice.FromBottoms == 0)
            {
                (slice.IsSuspect, slice.NextSuspect) = (true, _firstSuspect[slice.Block]);
                _firstSuspect[slice.Block] = number;
                SuspectBlocks.Add(slice.Block);
            }
        }

        _changed.Count = 0;
    }

    /// <summary>Notes that the source of a step has become a bottom node.</summary>
    public void CountAsFromBottom(int step)
    {
        if (Of(step) != None)
        {
            _slices[Of(step)].FromBottoms++;
        }
    }

    public int FirstExtraOf(int block) => SkipCleared(ref _firstSuspect[block]);

    public int ExtraAfter(int slice) => SkipCleared(ref _slices[slice].NextSuspect);

    /// <summary>Takes the suspects that are not extra off a list, up to the first that is.</summary>
    private int SkipCleared(ref int link)
    {
        while (link != None && !IsExtra(link))
        {
            ref var cleared = ref _slices[link];
            cleared.IsSuspect = false;
            if (cleared.FirstStep == None)
            {
                _free.Add(link);
            }

            link = cleared.NextSuspect;
        }

        return link;
    }

    private struct Slice
    {
        public int Block;
        public int FirstStep;
        public int FromBottoms;
        public int Child;
        public int NextSuspect;
        public bool IsSuspect;
    }
}
