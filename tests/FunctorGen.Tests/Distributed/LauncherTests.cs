using FunctorGen.Mpi.Transport;

namespace FunctorGen.Tests.Distributed;

public class LauncherTests
{
    [Theory]
    [InlineData("", null, 0, 1)]
    [InlineData("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=4 PMIX_RANK=1", "Open MPI", 1, 4)]
    [InlineData("PMI_RANK=0 PMI_SIZE=3", "MPICH", 0, 3)]
    [InlineData("PMI_ID=0 MPI_LOCALNRANKS=2", "MPICH", 0, 2)]
    [InlineData("PMIX_RANK=2", "Open MPI", 2, 3)]
    [InlineData("PMIX_RANK=0 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=8", "Open MPI", 0, 8)]
    [InlineData("PMI_RANK=0 PMI_SIZE=1 SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2", "MPICH", 0, 1)]
    [InlineData("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2", null, 0, 2)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=8", null, 0, 1)]
    public void The_environment_tells_the_interface_and_how_many_were_started(string environment, string? name, int rank, int leastSize)
    {
        var pairs = environment.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='));
        var launcher = Launcher.Read(pairs.ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);
        Assert.Equal((name, rank, leastSize), (launcher.Interface?.Name, launcher.Rank, launcher.LeastSize));
    }
}
