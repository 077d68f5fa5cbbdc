using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>Gives the plain graph of a system.</summary>
internal static class SuccessorLists
{
    public static Digraph Of(EncodedSystem system)
    {
        var starts = new int[system.StateCount + 1];
        var successors = new ValueList<int>();
        var shape = new InterpretedKernel(system.Schema);
        for (var state = 0; state < system.StateCount; state++)
        {
            shape.VisitSuccessors(system[state], 1, new Collector(successors));
            starts[state + 1] = successors.Count;
        }

        return new(starts, successors.Items);
    }

    private readonly struct Collector(ValueList<int> successors) : ISuccessorSink
    {
        public void Take(ref int successor) => successors.Add(successor);
    }
}
