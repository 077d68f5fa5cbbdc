using FunctorGen.Formats;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;
using FunctorGen.Memory;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Tool.Distributed;

/// <summary>The collective steps that the readers of both formats share.</summary>
internal static class Cluster
{
    private enum Failure
    {
        Mistake,
        NotUtf8,
        Probabilistic,
        Message,
    }

    /// <summary>Runs a step of reading. If it fails anywhere, all ranks throw the failure that comes first in the file, and so react alike.</summary>
    public static void Together(this Post post, Action work) => post.Together(
        work,
        failure => failure switch
        {
            ParseException mistake => ((int)Failure.Mistake, mistake.Offset, mistake.Message),
            NotUtf8Exception invalid => ((int)Failure.NotUtf8, invalid.Offset, ""),
            ProbabilisticException => ((int)Failure.Probabilistic, 0, ""),
            ModelFileException => ((int)Failure.Message, 0, failure.Message),
            _ => null,
        },
        (kind, offset, message) => (Failure)kind switch
        {
            Failure.Mistake => new ParseException(offset, message),
            Failure.NotUtf8 => new NotUtf8Exception(offset),
            Failure.Probabilistic => new ProbabilisticException(),
            _ => new ModelFileException(message),
        });

    /// <summary>This rank's whole lines of an even split of the text from an offset on.</summary>
    public static (long Start, long End) OwnLines(this Communicator ranks, InputText text, long start)
    {
        var buffer = new byte[4096];
        return (LineStart(ranks.Rank), LineStart(ranks.Rank + 1));

        long LineStart(int rank)
        {
            for (var at = start + (long)((Int128)(text.Length - start) * rank / ranks.Size); rank > 0; at += buffer.Length)
            {
                var read = buffer.AsSpan(0, text.Read(at, buffer));
                if (read.IndexOf((byte)'\n') is var end && (end >= 0 || read.Length < buffer.Length))
                {
                    return at + (end >= 0 ? end + 1 : read.Length);
                }
            }

            return start;
        }
    }

    /// <summary>Turns the codes of successors into slots, and returns the code in each slot after the rank's own.</summary>
    /// <param name="system">The rank's states.</param>
    /// <param name="states">Their numbers among all.</param>
    /// <param name="firstCode">The code of the first state, if the others count up from it. If not, every successor gets a slot of its own.</param>
    public static ValueList<int> AssignSlots(EncodedSystem system, Ranges states, long? firstCode)
    {
        var outside = new Interner<int>((int)(Math.Min(system.WordCount, states.Total - states.Count) / 2));
        system.VisitSuccessors(new SlotAssigner(firstCode ?? long.MaxValue / 2, system.StateCount, outside));
        return outside.Keys;
    }

    private readonly struct SlotAssigner(long firstCode, int count, Interner<int> outside) : ISuccessorSink
    {
        public void Take(ref int successor) => successor = (ulong)(successor - firstCode) < (ulong)count ? (int)(successor - firstCode) : count + outside.IdOf(successor);
    }
}
