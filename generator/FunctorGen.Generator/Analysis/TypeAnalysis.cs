using System.Globalization;
using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>The whole analysis of one annotated type: the generator takes its model, and the analyzer its diagnostics.</summary>
internal sealed record TypeAnalysis(StateModel? Model, IReadOnlyList<Diagnostic> Diagnostics)
{
    public static TypeAnalysis Run(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation)
    {
        // A second [Functor] is the compiler's to report, and must not make a second file of the same name.
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct) || type.Attribute(Attributes.Functor)?.ApplicationSyntaxReference is not { } first
            || first.SyntaxTree != attribute.ApplicationSyntaxReference?.SyntaxTree || first.Span != attribute.ApplicationSyntaxReference.Span)
        {
            return new(null, []);
        }

        var scope = new AnalysisScope(type, new(attribute, cancellation), compilation, cancellation);
        var declaration = scope.Try(() => Declarations.Of(scope)!);
        StateBinding? binding = null;
        try
        {
            binding = scope.Try(() => Bind(scope));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // An exception would take the output of every other type along.
            scope.Report(Rules.Unsupported.At(scope.Source.Whole, type.Name, $"FunctorGen failed on it, with {failure.GetType().Name}: {failure.Message}"));
        }

        var error = scope.Diagnostics.Find(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
        var reason = error is null ? "it uses a type that has an error, or that the generator cannot see." : $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}";
        return new(declaration is null ? null : scope.HasFailed ? new(declaration, null, reason) : new(declaration, binding, null), scope.Diagnostics);
    }

    private static StateBinding Bind(AnalysisScope scope)
    {
        CheckKey(scope);
        var functor = Parse(scope, scope.Source.Text ?? new Inference(scope).Infer());
        if (scope.Source.Text is null)
        {
            scope.Report(Rules.Inferred.Fixable(scope.Source.Whole, DiagnosticIds.Replacement, functor.ToString(), functor));
        }

        var extensions = UserExtensions.UsedBy(functor, scope);
        if (!scope.Source.Decompose)
        {
            ReportLayers(scope, functor);
        }

        var binder = new Binder(scope);
        var root = binder.BindState(functor);
        EquatableArray<string> classes = scope.HasFailed || !root.HoldsReference ? []
            : root is HierarchyBinding hierarchy ? [.. hierarchy.Cases.Select(derived => derived!.Type)]
            : [root.Type];
        return new(functor.ToString(), [.. extensions], root, scope.Key?.Model, classes, binder.Names.All(), scope.UsesObsolete);
    }

    private static Functor Parse(AnalysisScope scope, string text)
    {
        try
        {
            return FunctorParser.Parse(text, [.. scope.Extensions.Select(namesakes => namesakes.First().Model.Syntax)]);
        }
        catch (FunctorSyntaxException mistake)
        {
            var rule = mistake.Fault switch
            {
                SyntaxFault.UnknownName => Rules.UnknownName,
                SyntaxFault.TooDeep => Rules.TooDeep,
                _ => Rules.Syntax,
            };
            var replacement = scope.Source.IsLiteral ? mistake.Suggestion : null;
            throw new MistakeException(rule.Fixable(scope.Source.At(mistake.Start, mistake.End), DiagnosticIds.Replacement, replacement, mistake.Message));
        }
    }

    private static void CheckKey(AnalysisScope scope)
    {
        var keys = scope.MembersOf(scope.State).FindAll(member => member.Model.Role == MemberRole.Key);
        if (keys is [var key, var second, ..])
        {
            throw Rules.Key.Mistake(scope.LocationOf(second.Symbol), second.Model.Title, $"is a second [StateKey] beside '{key.Model.Title}'; make one key of a tuple or a record");
        }

        if (keys is [var nullable] && nullable.Type.NullableUnderlying() is { } underlying)
        {
            throw Rules.Key.Mistake(scope.LocationOf(nullable.Symbol), nullable.Model.Title, $"cannot be a key, because every state needs one; use {underlying.ShortName()}");
        }

        if (keys is [var only] && ValueEquality.Obstacle(only.Type, scope.State) is { } obstacle)
        {
            throw Rules.Key.Mistake(
                scope.LocationOf(only.Symbol), only.Model.Title, $"cannot be a key, because {obstacle.ShortName()} is not compared by value; use a string, a number, an enum or a record of those");
        }
    }

    /// <summary>Reports each outermost part that is not zippable.</summary>
    private static void ReportLayers(AnalysisScope scope, Functor functor)
    {
        IEnumerable<Functor> Guilty(Functor node) => node.BreaksZippability ? [node] : node.Children.SelectMany(Guilty);
        foreach (var node in Guilty(functor))
        {
            var witness = Witness.For(node, node);
            scope.Report(Rules.NotZippable.At(scope.Source.At(node), node, witness.Left, witness.Right, string.Join("; ", Layers.Of(functor))));
        }
    }
}
