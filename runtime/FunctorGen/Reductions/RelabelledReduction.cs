using FunctorGen.Engine;
using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Reductions;

/// <summary>An equivalence that needs plain labels, on a system with compound ones. It reduces a copy in which each label is one constant.</summary>
internal sealed class RelabelledReduction(CompoundSteps steps, Reduction plain, Dictionary<int, CompoundStep> originals)
    : Reduction(steps.System, plain.Partition)
{
    public override bool? Holds => plain.Holds;

    public override Counterexample<Letter>? Counterexample => plain.Counterexample;

    public static RelabelledReduction Of(CompoundSteps steps, Semantics semantics, RunSettings settings)
    {
        var hasOutputs = steps.Layout.Outputs.Length > 0 || steps.MayBeMissing;
        var (system, builder) = (steps.System, new SystemBuilder(new(FunctorParser.Parse(hasOutputs ? "N x P(N x X)" : "P(N x X)"))));
        var (constants, originals) = (new Constants(system, semantics), new Dictionary<int, CompoundStep>());
        for (var state = 0; state < system.StateCount; state++)
        {
            Run.CancelNowAndThen(state, settings.Scope.Cancellation);
            if (hasOutputs)
            {
                builder.Words.Add(constants.OfOutputs([.. steps.Layout.OutputsOf(system, state)], isMissing: steps.SetAt(state) is null));
            }

            var own = steps.Of(state).ToList();
            builder.Words.Add(own.Count);
            foreach (var step in own)
            {
                originals[builder.Words.Count] = step;
                builder.Words.Add([constants.OfLabel(step.Label), system.Words[step.TargetAt]]);
            }

            builder.EndState();
        }

        foreach (var node in builder.Schema.Nodes.Where(node => node.IsConstant))
        {
            builder.Schema.Tables[node.Index] = constants.Table;
        }

        builder.Schema.MemberNames[1] = hasOutputs ? "outputs" : null;
        var plainSemantics = semantics with { IsSilent = semantics.IsSilent is null ? null : (_, id) => constants.Table[id].IsSilent };
        return new(steps, Reduction.Of(builder.Build(), plainSemantics, Refiner.Interpreting(builder.Schema), settings), originals);
    }

    public override Quotient BuildQuotient(bool trackOrigins)
    {
        var inner = plain.BuildQuotient(trackOrigins: true);
        var (layout, output, origins) = (StepLayout.Of(inner.System.Schema.Root)!, new SystemBuilder(System.Schema), new ValueList<int>());
        for (var block = 0; block < inner.Sources.Length; block++)
        {
            var source = inner.Sources[block];
            var copied = System.StartOf(source);
            if (steps.SetAt(source) is { } setAt)
            {
                var (start, end) = layout.StepsOf(inner.System, block);
                Copy(copied, setAt + 1);
                output.Words[output.Words.Count - 1] = (end - start) / layout.StepWidth;
                for (var at = start; at < end; at += layout.StepWidth)
                {
                    var step = originals[inner.Origins![at]];
                    Copy(step.At, step.End);
                    output.Words[output.Words.Count - (step.End - step.TargetAt)] = inner.System.Words[at + layout.TargetOffset];
                }

                copied = steps.EndOfSet(setAt);
            }

            Copy(copied, System.StartOf(source + 1));
            output.EndState();
        }

        return new(output.Build(), inner.Sources, trackOrigins ? origins.Span.ToArray() : null);

        void Copy(int start, int end)
        {
            output.Words.Add(System.Words.AsSpan(start..end));
            origins.Add([.. Enumerable.Range(start, end - start)]);
        }
    }

    public override Contrast? ContrastOf(int first, int second, Func<int, string> nameOf) => null;

    public override Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation) =>
        plain.Explain(first, second, nameOf, cancellation).WithValues((node, id) => ((ValueTable<Constant>)plain.System.Schema.Tables[node.Index]!)[id].Value);

    private sealed class Constant(string text, object? value, bool isSilent)
    {
        public object? Value { get; } = value;

        public bool IsSilent { get; } = isSilent;

        public override string ToString() => text;
    }

    /// <summary>Gives equal values one constant.</summary>
    private sealed class Constants(EncodedSystem system, Semantics semantics)
    {
        private const int Label = 0, Outputs = 1, OutputsWithoutSteps = 2;

        private readonly InterpretedKernel _shapes = new(system.Schema);
        private readonly ExactForms _forms = new(new(system.Schema));
        private readonly SequenceTable<int> _known = new();

        public ValueTable<Constant> Table { get; } = new();

        public int OfOutputs(Piece[] parts, bool isMissing) => IdOf(isMissing ? OutputsWithoutSteps : Outputs, parts, () =>
            new($"{CompoundSteps.TextOf(system, parts)}{(isMissing ? " without steps" : "")}".Trim() is [_, ..] text ? text : "with steps", null, false));

        public int OfLabel(Piece[] parts) => IdOf(Label, parts, () =>
        {
            if (semantics.CompoundLabel is { } labelOf)
            {
                var (value, isSilent) = labelOf(parts);
                return new(value?.ToString() ?? "null", value, isSilent);
            }

            var text = CompoundSteps.TextOf(system, parts);
            var only = parts is [var part] ? CompoundSteps.ConstantIn(system, part) : null;
            return new(text, text, only is { } constant && semantics.IsSilent?.Invoke(constant.Node, system.Words[constant.At]) == true);
        });

        private int IdOf(int kind, Piece[] parts, Func<Constant> create)
        {
            var count = _known.Count;
            var number = _known.Intern([kind, .. parts.Select(part => _forms.IdOf(_shapes[part.Node], system.Words.AsSpan(part.At), []))]);
            return number < count ? ~number : Table.IdOf(create());
        }
    }
}
