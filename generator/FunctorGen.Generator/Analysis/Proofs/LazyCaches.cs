using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Proves fields to be caches: one guard fills them with what follows from the members, each read comes after that guard,
/// and nothing else shows whether it has run. A flag and the values that it guards stand or fall together.
/// </summary>
/// <param name="candidates">The fields of one type.</param>
/// <param name="idle">Its other fields, which no code learns anything from.</param>
/// <param name="scope">The analysis.</param>
internal sealed class LazyCaches(List<FieldCode> candidates, List<FieldCode> idle, AnalysisScope scope)
{
    private readonly Dictionary<FieldCode, Proof> _proofs = candidates.ToDictionary(code => code, _ => Proof.Cache);

    private readonly List<Guard> _guards = [.. candidates.SelectMany(code => code.Mentions).Select(Guard.Testing).OfType<Guard>()];

    /// <summary>Takes all for caches, and strikes off those that fail until the rest support each other.</summary>
    public Dictionary<FieldCode, Proof> Prove()
    {
        for (var count = int.MaxValue; _proofs.Count < count;)
        {
            count = _proofs.Count;
            foreach (var code in _proofs.Keys.ToList())
            {
                _proofs[code] = MemoTables.IsMemo(code, idle, scope) ? Proof.Cache : ProofOf(code);
                if (_proofs[code] == Proof.None)
                {
                    _proofs.Remove(code);
                }
            }
        }

        return _proofs;
    }

    private static bool Empties(Mention mention) => mention.Call is { } call && Expressions.NameOf(call) == "Clear";

    private static bool IsReset(Mention mention, FieldCode code)
    {
        if (mention.NewValue is not { } value)
        {
            return false;
        }

        bool IsZero(ExpressionSyntax? constant) => constant is null || Expressions.IsNullOrDefault(constant) || constant.ToString() is "0" or "false";
        var isInitial = value.ToString() == code.Initializer?.ToString() && mention.Model.GetConstantValue(value).HasValue;
        return isInitial || (IsZero(value) && IsZero(code.Initializer));
    }

    /// <summary>Whether the filling has replaced the old value by the time that it gets to a mention.</summary>
    private static bool IsReplacedBefore(Mention mention, FieldCode code, Guard guard) => code.Mentions
        .Where(other => (other.NewValue is not null || Empties(other)) && guard.Fills(other.Node))
        .Select(other => other.Node.FirstAncestorOrSelf<StatementSyntax>())
        .Any(statement => statement?.Parent?.Contains(mention.Node) == true && statement.Span.End <= mention.Node.SpanStart);

    private Proof ProofOf(FieldCode code)
    {
        var guard = GuardOf(code);
        var derivation = new Derivation(scope) { MayChange = member => _proofs.Keys.Concat(idle).Any(other => other.Is(member)) };
        if (guard is null || !TestsOnlyCaches(guard) || !HidesItsPath(guard, code) || !IsDerived(code, guard, derivation))
        {
            return Proof.None;
        }

        var isTested = code.Mentions.Exists(mention => guard.Test.Contains(mention.Node));
        var reads = new List<ExpressionSyntax>();
        foreach (var mention in code.Mentions.Where(mention => !(isTested && IsReset(mention, code))))
        {
            if (!mention.IsOnThis || !IsInItsPlace(mention, code, guard, reads))
            {
                return Proof.None;
            }
        }

        return ByWhatReadersGet(code, reads, derivation);
    }

    /// <summary>The outermost guard around the first statement that fills the field, or whose test fills it.</summary>
    private Guard? GuardOf(FieldCode code)
    {
        var fill = code.Mentions.Find(mention => mention.MayAssign && !IsReset(mention, code)) ?? code.Mentions.Find(Empties);
        return _guards
            .Where(guard => fill is not null && (guard.Fills(fill.Node) || guard.Test == fill.Node))
            .OrderBy(guard => guard.Whole.SpanStart)
            .FirstOrDefault();
    }

    private bool IsDerived(FieldCode code, Guard guard, Derivation derivation) =>
        code.Field.Type.IsBehaviour() ? FixedFields.CapturesOnlyThis(guard.Filling, scope) : derivation.Holds(guard.Filling);

    private bool TestsOnlyCaches(Guard guard)
    {
        var model = scope.Compilation.GetSemanticModel(guard.Test.SyntaxTree);
        return guard.Test.DescendantNodesAndSelf().Where(Expressions.IsName).All(name => model.GetSymbolInfo(name).Symbol switch
        {
            IFieldSymbol { IsConst: true } or ITypeSymbol or IPropertySymbol { Name: "HasValue" or "IsDefault" } => true,
            var symbol => _proofs.Keys.Any(code => code.Is(symbol?.OriginalDefinition)),
        });
    }

    /// <summary>Whether the routine does the same afterwards, whether or not the filling has run.</summary>
    private bool HidesItsPath(Guard guard, FieldCode code)
    {
        if (guard.Whole is not IfStatementSyntax)
        {
            return true;
        }

        var model = scope.Compilation.GetSemanticModel(guard.Test.SyntaxTree);
        var returns = guard.Filling.SelectMany(Expressions.ReturnsIn).ToList();
        if (guard.EarlyReturn is { } early)
        {
            var isWholeRoutine = guard.Whole.Parent?.Parent is not (StatementSyntax and not LockStatementSyntax);
            return isWholeRoutine && (early.Expression is null || returns.Append(early).All(exit => GivesCache(exit, code, guard)));
        }

        var flow = model.AnalyzeDataFlow(guard.Filling[0]);
        return flow.Succeeded && flow.DataFlowsOut.All(symbol => symbol is IParameterSymbol { IsThis: true })
            && model.AnalyzeControlFlow(guard.Filling[0]).ExitPoints.IsEmpty;
    }

    private static bool GivesCache(ReturnStatementSyntax exit, FieldCode code, Guard guard)
    {
        var value = Expressions.Bare(exit.Expression!);
        value = value is MemberAccessExpressionSyntax { Name.Identifier.Text: "Value" } nullable ? Expressions.Bare(nullable.Expression) : value;
        if (code.IsAt(value) || code.IsAt((value as AssignmentExpressionSyntax)?.Left))
        {
            return true;
        }

        var name = (value as IdentifierNameSyntax)?.Identifier.Text;
        var isMatched = guard.Test is IsPatternExpressionSyntax test && code.IsAt(test.Expression) && test.GetLastToken().Text == name;
        var before = (exit.Parent as BlockSyntax)?.Statements.TakeWhile(statement => statement != exit).LastOrDefault();
        var isJustStored = before is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax store }
            && code.IsAt(store.Left) && store.Right.ToString() == name;
        return exit == guard.EarlyReturn ? isMatched : isJustStored;
    }

    /// <summary>Whether a mention is one that a cache has. If it takes the value, that expression is added to the reads.</summary>
    private bool IsInItsPlace(Mention mention, FieldCode code, Guard guard, List<ExpressionSyntax> reads)
    {
        var node = mention.Node;
        if (guard.Test.Contains(node))
        {
            reads.AddRange(guard.Whole is ExpressionSyntax whole ? [whole] : []);
            reads.AddRange(guard.EarlyReturn?.Expression is { } returned ? [returned] : []);
            return true;
        }

        if (guard.Fills(node))
        {
            // Under a lock the test is made again.
            var isRetest = _guards.Exists(inner => inner.Test.Contains(node) && inner.Test.IsEquivalentTo(guard.Test, topLevel: false));
            return isRetest || mention.NewValue is not null || Empties(mention) || IsReplacedBefore(mention, code, guard)
                || node.Parent is ReturnStatementSyntax;
        }

        reads.Add(node);
        return !mention.MayAssign && (guard.EarlyReturn?.Contains(node) == true || guard.Precedes(mention));
    }

    private Proof ByWhatReadersGet(FieldCode code, List<ExpressionSyntax> reads, Derivation derivation)
    {
        var type = code.Field.Type;
        if (Mutability.IsFixed(type))
        {
            return derivation.MakesState ? Proof.OpenCache : Proof.Cache;
        }

        var fates = reads.ConvertAll(read => Mutability.FateOf(read, scope.Compilation.GetSemanticModel(read.SyntaxTree)));
        if (fates.Contains(Fate.Unknown))
        {
            return Proof.None;
        }

        if (!fates.Contains(Fate.HandedOut))
        {
            return derivation.MakesState ? Proof.OpenCache : Proof.Cache;
        }

        // What starts from nothing, or is changed through its property, is a store that is made on first use.
        var uses = scope.UsesIn(code.Field.ContainingType);
        var getters = code.Mentions.Select(mention => mention.Routine?.AssociatedSymbol).OfType<ISymbol>();
        var isChanged = getters.SelectMany(uses.Of).Any(use => Mutability.FateOf(use.Node, use.Model) == Fate.Unknown);
        var followsMembers = derivation.Members.Exists(member => member.IsOnThis && !code.Is(member.Member));
        return followsMembers && !isChanged ? Proof.OpenCache : Proof.None;
    }
}
