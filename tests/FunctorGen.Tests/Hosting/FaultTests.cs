using System.Text;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Text;
using FunctorGen.Hosting;
using FunctorGen.Tests.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Hosting;

/// <summary>However a call ends, it leaves nothing behind. These tests count what the whole process holds, so no other runs beside them.</summary>
[Collection(nameof(FaultTests))]
[CollectionDefinition(nameof(FaultTests), DisableParallelization = true)]
public partial class FaultTests
{
    private const int Threads = 3;

    /// <summary>Enough for helpers to share the work. Only a sample of the checkpoints of such a system is tried.</summary>
    private const int ManyStates = 9000;

    private const int Sampled = 6;

    public static TheoryData<string, Equivalence, Algorithm> Refinements => new()
    {
        { "aut", Equivalence.Strong, Algorithm.Auto },
        { "aut", Equivalence.Strong, Algorithm.RefinementInterfaces },
        { "tree", Equivalence.Strong, Algorithm.Auto },
        { "dtmc", Equivalence.Strong, Algorithm.Signatures },
        { "aut", Equivalence.Branching, Algorithm.Auto },
        { "aut", Equivalence.Divergence, Algorithm.Auto },
        { "aut", Equivalence.Weak, Algorithm.Auto },
        { "aut", Equivalence.WeakDivergence, Algorithm.Auto },
        { "aut", Equivalence.Trace, Algorithm.Auto },
        { "aut", Equivalence.WeakTrace, Algorithm.Auto },
        { "dtmc", Equivalence.Weak, Algorithm.Auto },
        { "acceptor", Equivalence.Language, Algorithm.Auto },
    };

    [Theory]
    [MemberData(nameof(Refinements))]
    public void A_refinement_and_its_explanation_may_fail_at_each_checkpoint(string kind, Equivalence equivalence, Algorithm algorithm) =>
        FailsCleanly(Refining(Space(kind, 24), equivalence, algorithm, explains: true));

    [Theory]
    [MemberData(nameof(Refinements))]
    public void A_refinement_may_fail_while_helpers_work(string kind, Equivalence equivalence, Algorithm algorithm) =>
        FailsCleanly(Refining(Space(kind, ManyStates), equivalence, algorithm, explains: false), Sampled);

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void A_reader_may_fail_at_each_checkpoint(string name)
    {
        using var folder = new Folder();
        var path = Example.All[name].Save(folder);
        FailsCleanly(Opening(path));
        FailsCleanly((cancellation, userCode) =>
        {
            using var scope = new Scope(Threads, cancellation);
            using var text = InputText.Open(path, cancellation);
            var context = new ReadContext(scope.Team, new() { Progress = _ => userCode() }) { Path = path, ChunkSize = 16 };
            return $"{FileReading.Read(text, context).System.WordCount}";
        });
    }

    [Theory]
    [InlineData("model.umb")]
    [InlineData("model.drn.gz")]
    public void A_reader_of_a_packed_file_may_fail_at_each_checkpoint(string name)
    {
        using var folder = new Folder();
        StateSpace.Open(Example.All["dtmc"].Save(folder)).Save(folder[name]);
        FailsCleanly(Opening(folder[name]));
    }

    [Fact]
    public void A_call_on_objects_may_fail_at_each_checkpoint() => FailsCleanly((cancellation, userCode) =>
    {
        var states = Enumerable.Range(0, 40).Select(state =>
        {
            userCode();
            return new Link(state % 10 == 0, [((state + 1) % 40, 0.5), (state, 0.5)]);
        });
        var options = new MinimizeOptions { CancellationToken = cancellation, Equivalence = Equivalence.Weak, Progress = new Listener(userCode) };
        return $"{Link.Minimize(states, options).BlockCount}";
    });

    [Fact]
    public void What_a_call_leaves_behind_is_found()
    {
        var (bytes, pins) = (NativeBlock.HeldBytes, PinnedObjects());
        using var scope = new Scope(1, default);
        var arena = scope.NewArena(1);
        arena.Uninitialized<int>(1);
        arena.Pin(new int[1]);
        Assert.True(NativeBlock.HeldBytes > bytes);
        Assert.True(PinnedObjects() > pins);
    }

    [Fact]
    public async Task Many_calls_at_once_are_right_while_others_are_cancelled()
    {
        Equivalence[] equivalences = [Equivalence.Strong, Equivalence.Branching, Equivalence.Weak];
        var space = Space("aut", ManyStates);
        var jobs = Array.ConvertAll(equivalences, equivalence => Refining(space, equivalence, Algorithm.Auto, explains: false));
        var expected = Array.ConvertAll(jobs, job => job(default, () => { }));
        var bytes = NativeBlock.HeldBytes;
        var cancelled = 0;
        void CallInTurn(int first)
        {
            for (var call = first; call < first + 6; call++)
            {
                using var source = new CancellationTokenSource();
                Action onProgress = call % 2 == 1 ? source.Cancel : () => { };
                var failure = Record.Exception(() => Assert.Equal(expected[call % 3], jobs[call % 3](source.Token, onProgress)));
                Assert.True(failure is null || (failure is OperationCanceledException && source.IsCancellationRequested), $"{failure}");
                Interlocked.Add(ref cancelled, failure is null ? 0 : 1);
            }
        }

        await Task.WhenAll(Enumerable.Range(0, 12).Select(first => Task.Factory.StartNew(
            () => CallInTurn(first), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Assert.InRange(cancelled, 1, 36);
        Assert.Equal(bytes, NativeBlock.HeldBytes);
    }

    private static void FailsCleanly(Job job, int mostTargets = int.MaxValue)
    {
        var (bytes, pins) = (NativeBlock.HeldBytes, PinnedObjects());
        var (expected, checkpoints) = Undisturbed(job);
        var failures = 0;
        for (var target = 0; target < checkpoints; target += 1 + (checkpoints / mostTargets))
        {
            foreach (var fault in Enum.GetValues<Fault>())
            {
                using var injector = new FaultInjector(fault, target + (mostTargets == Sampled ? (int)fault : 0));
                var result = injector.Run(job);
                failures += result is null ? 1 : 0;
                Assert.Equal(expected, result ?? expected);
                Assert.Equal(bytes, NativeBlock.HeldBytes);
                Assert.False(injector.HasLateHelper, $"A helper outlived {fault} at checkpoint {target}.");
            }
        }

        Assert.NotEqual(0, failures);
        Assert.Equal(expected, Undisturbed(job).Result);
        Assert.InRange(PinnedObjects(), 0, pins);
    }

    private static (string? Result, int Checkpoints) Undisturbed(Job job)
    {
        using var counter = new FaultInjector(Fault.Throw, int.MaxValue);
        return (counter.Run(job), counter.Passed);
    }

    /// <summary>The collector's own count. Other threads pin for moments, so it is the least of two.</summary>
    private static long PinnedObjects() => Enumerable.Range(0, 2).Min(_ =>
    {
        GC.Collect();
        return GC.GetGCMemoryInfo(GCKind.FullBlocking).PinnedObjectsCount;
    });

    private static Job Opening(string path) => (cancellation, userCode) =>
    {
        var options = new ReadOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Threads, Progress = _ => userCode() };
        using var written = new MemoryStream();
        StateSpace.Open(path, options).WriteTo(written, new() { Format = FileFormat.Copar, CancellationToken = cancellation });
        return Encoding.UTF8.GetString(written.ToArray());
    };

    private static Job Refining(StateSpace space, Equivalence equivalence, Algorithm algorithm, bool explains) => (cancellation, userCode) =>
    {
        var result = space.Minimize(new()
        {
            Equivalence = equivalence,
            Algorithm = algorithm,
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Threads,
            Progress = new Listener(userCode),
        });
        var blocks = string.Join(' ', Enumerable.Range(0, space.StateCount).Select(result.BlockOf));
        var rival = Enumerable.Range(0, space.StateCount).First(state => result.BlockOf(state) != result.BlockOf(1) && state > 1);
        return explains ? $"{blocks}\n{result.Compare(1, rival)}\n{result.Compare(1, rival).Explanation}" : blocks;
    };

    /// <summary>Rings with one marked state, which take many rounds, or a tree, which takes one pass.</summary>
    private static StateSpace Space(string kind, int count)
    {
        const int Ring = 12;
        string Lines(Func<int, int, string> linesOf) =>
            string.Concat(Enumerable.Range(0, count).Select(state => linesOf(state, (state / Ring * Ring) + ((state + 1) % Ring))));
        var (format, text) = kind switch
        {
            "aut" => (FileFormat.Aut, $"des (0,{count},{count})\n" + Lines((
                state, next) => $"({state},{(state % Ring == 0 ? "b" : state % 3 == 0 ? "tau" : "a")},{next})\n")),
            "tree" => (FileFormat.Aut, $"des (0,{count - 1},{count})\n" + Lines((state, _) => state == 0 ? "" : $"({(state - 1) / 2},a,{state})\n")),
            "dtmc" =>
                (FileFormat.Copar, "2 x D X\n" + Lines((state, next) => $"s{state}: ({(state % Ring % 5 == 0 ? 1 : 0)}, {{s{state}: 0.25, s{next}: 0.75}})\n")),
            _ => (FileFormat.Att, Lines((state, next) => $"{state}\t{next}\ta\n") + "0\n"),
        };
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return StateSpace.Load(stream, new() { Format = format });
    }

    private sealed class Listener(Action hear) : IProgress<MinimizeProgress>
    {
        public void Report(MinimizeProgress value) => hear();
    }

    [Functor("2 x D X")]
    private sealed partial record Link(bool IsGoal, (int Target, double Probability)[] Next);
}
