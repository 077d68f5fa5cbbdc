using System.Runtime.CompilerServices;
using FunctorGen.Functors;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Parts each state into its constants, which decide its shape, and its successors.</summary>
internal sealed unsafe class KernelPacker<TShape>(TShape shape, ShapeTable shapes) : StatePacker(shapes)
    where TShape : struct, IShape
{
    private readonly ValueList<int> _constants = new();
    private readonly ValueList<int> _positions = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Pack(ReadOnlySpan<int> words, int start, ReadOnlySpan<int> ends, ValueList<int> runs, ValueList<int> runEnds)
    {
        // A state of variable width has a length or a case, so its run is no longer than its words.
        var end = runs.Count;
        runs.Extend(words.Length);
        _constants.Reserve(words.Length);
        var packedEnds = runEnds.Extend(ends.Length);
        fixed (int* first = words, firstRun = runs.Items, constants = _constants.Items)
        {
            var state = first + start;
            for (var i = 0; i < packedEnds.Length; i++)
            {
                var walker = new Parter(state, constants, firstRun + end + 1);
                shape.Walk(ref walker);
                var own = new ReadOnlySpan<int>(constants, (int)(walker.Constants - constants));
                var hash = (uint)walker.Hash;
                firstRun[end] = KnownId(own, hash) ?? LearnShape(own, hash, state, first + ends[i]);
                end = packedEnds[i] = (int)(walker.Successors - firstRun);
                state = first + ends[i];
            }
        }

        runs.Count = end;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int LearnShape(ReadOnlySpan<int> constants, uint hash, int* state, int* end)
    {
        _positions.Count = 0;
        var walker = new SuccessorWalker<Locator>(state, new(state, _positions));
        shape.Walk(ref walker);
        return Learn(constants, hash, new(state, (int)(end - state)), _positions.Span);
    }

    private readonly struct Locator(int* first, ValueList<int> positions) : ISuccessorSink
    {
        public void Take(ref int successor) => positions.Add((int)((int*)Unsafe.AsPointer(ref successor) - first));
    }

    private struct Parter(int* cursor, int* constants, int* successors) : IWalker
    {
        public int* Constants = constants;
        public int* Successors = successors;
        public ulong Hash;
        private int* _cursor = cursor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void State() => *Successors++ = *_cursor++;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void States(int count)
        {
            for (; count > 0; count--)
            {
                State();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Constant()
        {
            var constant = *Constants++ = *_cursor++;
            Hash = Hashing.Step(Hash + 1, (uint)constant);
            return constant;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
            where TFunctor : struct, IBasicFunctor
            where TElement : struct, IShape
        {
            for (var count = Constant(); count > 0; count--)
            {
                element.Walk(ref this);
                if (default(TFunctor).HasLabels)
                {
                    Constant();
                }
            }
        }
    }
}
