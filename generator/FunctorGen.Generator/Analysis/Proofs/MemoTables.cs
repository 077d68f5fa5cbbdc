using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Proves a dictionary to be the cache of one method: under its arguments it keeps what follows from those and from the members.</summary>
internal static class MemoTables
{
    public static bool IsMemo(FieldCode code, List<FieldCode> idle, AnalysisScope scope)
    {
        var isOwnTable = code.Initializer is CollectionExpressionSyntax { Elements.Count: 0 } or BaseObjectCreationExpressionSyntax { Initializer: null };
        var holdsValues = code.Field.Type is INamedTypeSymbol { Name: "Dictionary" or "ConcurrentDictionary", TypeArguments: [_, var value] }
            && Mutability.IsFixed(value);
        var uses = code.Mentions.FindAll(mention => mention.Node.Parent is not LockStatementSyntax && CallName(mention) != "Clear");
        var lookups = uses.FindAll(mention => CallName(mention) is "TryGetValue" or "GetOrAdd");
        if (!isOwnTable || !holdsValues || lookups is not [{ Call.ArgumentList.Arguments: [var key, var second] } lookup])
        {
            return false;
        }

        var parts = key.Expression is TupleExpressionSyntax tuple ? tuple.Arguments.Select(part => part.Expression) : [key.Expression];
        var parameters = parts.Select(part => lookup.Model.GetSymbolInfo(part).Symbol as IParameterSymbol).ToList();
        var derivation = new Derivation(scope)
        {
            MayUse = parameter => parameters.Exists(parameter.IsSame),
            MayChange = member => idle.Append(code).Any(other => other.Is(member)),
        };
        if (parameters.Contains(null) || !uses.TrueForAll(mention => mention.IsOnThis))
        {
            return false;
        }

        var isSound = CallName(lookup) == "GetOrAdd"
            ? uses.Count == 1 && derivation.Holds([second])
            : Guard.Testing(lookup) is { } guard && StoresResult(guard, lookup, uses) && derivation.Holds(guard.Filling);
        return isSound && !derivation.MakesState;
    }

    private static string? CallName(Mention mention) => mention.Call is { } call ? Expressions.NameOf(call) : null;

    /// <summary>Whether a miss stores under the same key the very value that a hit would have given.</summary>
    private static bool StoresResult(Guard guard, Mention lookup, List<Mention> uses)
    {
        var arguments = lookup.Call!.ArgumentList.Arguments;
        var found = arguments[1].GetLastToken().Text;
        var others = uses.FindAll(use => use != lookup);
        if (others is not [var store] || !guard.Fills(store.Node) || Stored(store, arguments[0].Expression) is not var (whole, value))
        {
            return false;
        }

        var returns = guard.Filling.SelectMany(Expressions.ReturnsIn).ToList();
        if (guard.EarlyReturn is { } early)
        {
            var givesStored = returns is [{ Expression: { } result }] && (result == whole || (value is IdentifierNameSyntax && $"{result}" == $"{value}"));
            return guard.Test == lookup.Call && early.Expression?.ToString() == found && givesStored;
        }

        var isFound = (value is AssignmentExpressionSyntax inner ? inner.Left : value).ToString() == found
            || (whole.Parent as AssignmentExpressionSyntax)?.Left.ToString() == found;
        var changed = lookup.Model.AnalyzeDataFlow(guard.Filling[0]).DataFlowsOut;
        var isMiss = guard.Test is PrefixUnaryExpressionSyntax negation && negation.Operand == lookup.Call;
        return isMiss && isFound && returns.Count == 0 && changed.All(symbol => symbol.Name == found);
    }

    private static (ExpressionSyntax Whole, ExpressionSyntax Value)? Stored(Mention store, ExpressionSyntax key)
    {
        if (store.Node.Parent is ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index], Parent: AssignmentExpressionSyntax assignment } slot)
        {
            return assignment.Left == slot && assignment.OperatorToken.Text == "=" && $"{index}" == $"{key}" ? (assignment, assignment.Right) : null;
        }

        var isAdded = CallName(store) is "Add" or "TryAdd" && Expressions.IsDiscarded(store.Call!, store.Model);
        return isAdded && store.Call!.ArgumentList.Arguments is [var at, var value] && $"{at}" == $"{key}" ? (store.Call, value.Expression) : null;
    }
}
