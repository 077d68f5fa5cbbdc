using FunctorGen.Explanations;
using FunctorGen.Traces;

namespace FunctorGen.Reductions;

/// <summary>The answer to a question about two sides. Its blocks are only those of the bisimilarity that came first.</summary>
internal sealed class TraceVerdict : Reduction
{
    private readonly TraceSystem _traces;
    private readonly bool _isStrong;
    private readonly TraceDifference? _difference;

    public TraceVerdict(TraceSystem traces, TraceQuestion question, bool isStrong)
        : base(traces.Finer.System, traces.Finer.Partition)
    {
        (_traces, _isStrong) = (traces, isStrong);
        if (question.Preorder is { } preorder)
        {
            var label = traces.Layout.Label!;
            Counterexample = traces.Check(question.Left, question.Right!, preorder)?.Select(id => new Letter(System.Schema.Show(label, id), label, id));
        }
        else
        {
            _difference = traces.DifferenceOf(question.Left, question.Right!);
        }
    }

    public override bool? Holds => _difference is null && Counterexample is null;

    public override Counterexample<Letter>? Counterexample { get; }

    public override Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => null;

    /// <summary>Explains the two sides, which the states only name.</summary>
    public override Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation) =>
        _traces.Explain(_difference!, _isStrong, (nameOf(first), nameOf(second)));
}
