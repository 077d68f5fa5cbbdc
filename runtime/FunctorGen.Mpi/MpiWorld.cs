using FunctorGen.Models;
using FunctorGen.Mpi.Refinement;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi;

/// <summary>The processes that <c>mpiexec</c> started together. Every rank calls each method, in the same order, from one thread at a time.</summary>
public sealed class MpiWorld : IDisposable
{
    private readonly Communicator _ranks = new();

    private MpiWorld()
    {
    }

    /// <summary>The number of this process, from 0.</summary>
    public int Rank => _ranks.Rank;

    /// <summary>The number of processes.</summary>
    public int Size => _ranks.Size;

    /// <summary>Starts MPI, unless the program has done so itself.</summary>
    /// <exception cref="PlatformNotSupportedException">Neither MPICH nor Open MPI is installed, or the library does not match the launcher.</exception>
    public static MpiWorld Join() => new();

    /// <summary>Finds the states that behave alike among those of all ranks.</summary>
    /// <typeparam name="T">A type marked <see cref="FunctorAttribute"/> whose successors are keys or indices.</typeparam>
    /// <param name="states">This rank's states. An index counts through those of rank 0, then those of rank 1, and so on.</param>
    /// <param name="options">Only the tolerance and the cancellation apply.</param>
    /// <exception cref="InvalidSystemException">A state does not fit the functor. All ranks throw the same.</exception>
    /// <exception cref="NotSupportedException">
    /// The type has references, a user's monoid or functor, or keys or labels that ranks cannot compare; or the equivalence is not strong.
    /// </exception>
    /// <exception cref="InvalidOperationException">Another rank has failed, was cancelled or has left.</exception>
    public DistributedMinimization<T> Minimize<T>(IEnumerable<T> states, MinimizeOptions? options = null)
        where T : IFunctorState<T> => Guarded(_ranks, () =>
        {
            ArgumentNullException.ThrowIfNull(states);
            options ??= new();
            if (options.Equivalence != Equivalence.Strong || options.IsSilent is not null)
            {
                throw new NotSupportedException("Over MPI there is only strong bisimilarity, with no silent labels.");
            }

            var (encoded, share) = new ShareEncoder<T>(new(_ranks, cancellation: options.CancellationToken), T.Model.Describe()).Encode([.. states], options);
            using var scope = new Scope(1, options.CancellationToken);
            return new DistributedMinimization<T>(encoded, new DistributedRefiner(share, T.Model.Refiner, new(scope)).Refine());
        });

    /// <summary>Waits for the other ranks, and ends MPI if <see cref="Join"/> started it.</summary>
    public void Dispose() => _ranks.Dispose();

    /// <summary>Runs collective work. After a failure that is this rank's alone it leaves, so that the others do not wait for ever.</summary>
    internal static TResult Guarded<TResult>(Communicator ranks, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (!Post.IsShared(failure))
        {
            ranks.Leave();
            throw;
        }
    }
}
