namespace FunctorGen.Mpi.Transport;

/// <summary>What the environment tells of the program that started this process, before MPI is up.</summary>
/// <param name="Interface">The interface that goes with it, or null if that is unknown.</param>
/// <param name="Rank">The number of this process.</param>
/// <param name="LeastSize">It has started at least so many processes.</param>
internal sealed record Launcher(BinaryInterface? Interface, int Rank, int LeastSize)
{
    /// <summary>An mpiexec comes before Slurm, which may have started it and whose variables then count machines.</summary>
    private static readonly (string Rank, string Size, BinaryInterface? Interface)[] Variables =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", BinaryInterface.OpenMpi),
        ("PMI_RANK", "PMI_SIZE", BinaryInterface.Mpich),
        ("PMI_ID", "MPI_LOCALNRANKS", BinaryInterface.Mpich),
        ("PMIX_RANK", "SLURM_STEP_NUM_TASKS", BinaryInterface.OpenMpi),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", null),
    ];

    public static Launcher OfProcess { get; } = Read(Environment.GetEnvironmentVariable);

    public string Advice => Interface is null
        ? "Install MPICH or Open MPI (on Debian and Ubuntu: apt install mpich, or openmpi-bin) and start the job with its mpiexec."
        : $"This job's launcher goes with {Interface.Name} (on Debian and Ubuntu: apt install {Interface.Package}).";

    public static Launcher Read(Func<string, string?> valueOf)
    {
        foreach (var variables in Variables)
        {
            if (int.TryParse(valueOf(variables.Rank), out var rank))
            {
                var size = int.TryParse(valueOf(variables.Size), out var told) ? told : 1;
                return new(variables.Interface, rank, Math.Max(size, rank + 1));
            }
        }

        return new(null, 0, 1);
    }
}
