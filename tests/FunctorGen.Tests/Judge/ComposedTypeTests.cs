namespace FunctorGen.Tests.Judge;

/// <summary>Judges the generator by reflection over all fields, which shares nothing with its analysis.</summary>
public class ComposedTypeTests
{
    private const int TypeCount = 400;
    private const int BatchSize = 40;
    private const int SourcesShown = 3;

    [Fact]
    public void Every_field_tells_states_apart_and_survives_in_the_quotient()
    {
        var specimens = new Grammar(seed: 1).Draw(TypeCount);

        var failures = specimens.Chunk(BatchSize).AsParallel().AsOrdered().SelectMany(Failures).ToList();

        Assert.True(failures.Count == 0, Report(failures));
    }

    private static IEnumerable<(Specimen Specimen, Fault Fault)> Failures(Specimen[] specimens)
    {
        var batch = new Batch(specimens);
        foreach (var specimen in specimens)
        {
            if (batch.FaultOf(specimen) is { } fault)
            {
                yield return (specimen, fault);
            }
        }
    }

    private static string Report(List<(Specimen Specimen, Fault Fault)> failures)
    {
        var counts = failures.CountBy(failure => failure.Fault.Kind).Select(count => $"{count.Value,5} {count.Key}");
        var causes = failures.Select(failure =>
            $"{failure.Specimen.Namespace} {failure.Fault.Kind}: {failure.Fault.Detail} [{failure.Specimen.Productions}]");
        var sources = failures.Take(SourcesShown).Select(failure => $"\n{failure.Specimen.Source}");
        return string.Join('\n', [$"{failures.Count} of {TypeCount} types fail:", .. counts, "", .. causes, .. sources]);
    }
}
