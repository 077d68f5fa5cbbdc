using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>The plain graph of a system.</summary>
internal sealed class SuccessorLists
{
    private readonly int[] _starts;
    private readonly ValueList<int> _successors = new();

    public unsafe SuccessorLists(EncodedSystem system)
    {
        _starts = new int[system.StateCount + 1];
        var shape = new InterpretedKernel(system.Schema);
        fixed (int* words = system.Words)
        {
            var walker = new SuccessorWalker<Collector>(words, new(_successors));
            for (var state = 0; state < system.StateCount; state++)
            {
                shape.Walk(ref walker);
                _starts[state + 1] = _successors.Count;
            }
        }
    }

    /// <summary>The states reachable from the roots, each after its successors as far as cycles allow.</summary>
    /// <param name="roots">Where to start.</param>
    /// <param name="closesCycle">Set for each state that comes after one of its predecessors, or is its own.</param>
    public int[] PostOrder(IEnumerable<int> roots, out bool[] closesCycle)
    {
        const int Unseen = 0, Done = -1;
        closesCycle = new bool[_starts.Length - 1];

        // While a state is on the path, one more than the position of the next successor to try.
        var progress = new int[_starts.Length - 1];
        var (order, path) = (new List<int>(), new Stack<int>());
        foreach (var root in roots.Where(root => progress[root] == Unseen))
        {
            Enter(root);
            while (path.TryPeek(out var state))
            {
                if (progress[state] > _starts[state + 1])
                {
                    progress[state] = Done;
                    order.Add(path.Pop());
                }
                else if (_successors[progress[state]++ - 1] is var next && progress[next] == Unseen)
                {
                    Enter(next);
                }
                else
                {
                    closesCycle[next] |= progress[next] != Done;
                }
            }
        }

        return [.. order];

        void Enter(int state)
        {
            progress[state] = _starts[state] + 1;
            path.Push(state);
        }
    }

    private readonly struct Collector(ValueList<int> successors) : ISuccessorSink
    {
        public void Take(ref int successor) => successors.Add(successor);
    }
}
