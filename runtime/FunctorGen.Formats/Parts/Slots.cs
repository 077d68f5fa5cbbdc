using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Parts;

/// <summary>Turns the codes by which a parser has named successors into the slots of a <see cref="FilePart"/>.</summary>
internal static class Slots
{
    /// <summary>Returns the code in each slot after the rank's own.</summary>
    /// <param name="system">The rank's states.</param>
    /// <param name="total">The number of states on all ranks.</param>
    /// <param name="firstCode">The code of the first state, if the others count up from it. If not, every successor gets a slot of its own.</param>
    public static ValueList<int> Assign(EncodedSystem system, long total, long? firstCode)
    {
        var outside = new Interner<int>((int)(Math.Min(system.WordCount, total - system.StateCount) / 2));
        system.VisitSuccessors(new Assigner(firstCode ?? long.MaxValue / 2, system.StateCount, outside));
        return outside.Keys;
    }

    private readonly struct Assigner(long firstCode, int count, Interner<int> outside) : ISuccessorSink
    {
        public void Take(ref int successor)
        {
            var own = successor - firstCode;
            successor = (ulong)own < (ulong)count ? (int)own : count + outside.IdOf(successor);
        }
    }
}
