using System.Globalization;
using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>The whole analysis of one annotated type: the generator takes its model, and the analyzer its diagnostics.</summary>
internal sealed record TypeAnalysis(StateModel? Model, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>What the analysis met, or null if the attribute was not one to analyse.</summary>
    public AnalysisScope? Scope { get; private init; }

    public int ErrorCount => Diagnostics.Count(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    public static TypeAnalysis Run(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation)
    {
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct) || !IsFirstOn(type, attribute))
        {
            return new(null, []);
        }

        var first = new AnalysisScope(type, new(attribute, cancellation), compilation, cancellation);
        TypeAnalysis Analyze(Reading reading) => Run(first.Under(reading));
        return first.IsInferred ? Readings.ForInference(Analyze) : Readings.ForWrittenFunctor(Analyze);
    }

    private static TypeAnalysis Run(AnalysisScope scope)
    {
        var type = scope.State;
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

        if (declaration is null)
        {
            return new(null, scope.Diagnostics) { Scope = scope };
        }

        StateModel model = scope.HasFailed ? new(declaration, null, FailureOf(scope)) : new(declaration, binding, null);
        return new(model, scope.Diagnostics) { Scope = scope };
    }

    /// <summary>A second [Functor] is the compiler's to report, and must not make a second file of the same name.</summary>
    private static bool IsFirstOn(INamedTypeSymbol type, AttributeData attribute)
    {
        var first = type.Attribute(Attributes.Functor)?.ApplicationSyntaxReference;
        var given = attribute.ApplicationSyntaxReference;
        return first is not null && given is not null && first.SyntaxTree == given.SyntaxTree && first.Span == given.Span;
    }

    private static string FailureOf(AnalysisScope scope)
    {
        var error = scope.Diagnostics.Find(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
        return error is null
            ? "it uses a type that has an error, or that the generator cannot see."
            : $"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}";
    }

    private static StateBinding Bind(AnalysisScope scope)
    {
        CheckKey(scope);
        var functor = Parse(scope, scope.Source.Text ?? Inference.Infer(scope));
        if (scope.IsInferred)
        {
            ReportInferred(scope, functor);
        }

        var extensions = UserExtensions.UsedBy(functor, scope);
        var binder = new Binder(scope);
        var root = binder.BindState(functor);
        if (!scope.Source.Decompose)
        {
            ReportLayers(scope, functor, scope.IsInferred ? binder.UnaskedNodes : []);
        }

        var classes = scope.HasFailed || !root.HoldsReference ? [] : ClassesOf(root);
        return new(functor.Unsorted().ToString(), [.. extensions], root, scope.Key?.Model, classes, binder.Names.All(), scope.UsesObsolete)
        {
            OptionalNodes = scope.IsInferred ? binder.OptionalNodes() : null,
        };
    }

    private static void ReportInferred(AnalysisScope scope, Functor functor)
    {
        var hasSuccessors = functor.Nodes().Any(node => node.Kind == FunctorKind.State);
        var rule = hasSuccessors ? Rules.Inferred : Rules.NoSuccessors;
        var advice = hasSuccessors ? "" : Advice.MarkKey(scope) + Advice.StoreMore(scope.State, scope);
        scope.Report(rule.Fixable(scope.Source.Whole, DiagnosticIds.Replacement, functor.ToString(), functor, advice));
    }

    private static EquatableArray<string> ClassesOf(Binding root) =>
        root is HierarchyBinding hierarchy ? [.. hierarchy.Cases.Select(derived => derived!.Type)] : [root.Type];

    private static Functor Parse(AnalysisScope scope, string text)
    {
        try
        {
            Extension[] extensions = [.. scope.Extensions.Select(namesakes => namesakes.First().Model.Syntax)];
            var sorts = Sorts.Visible(scope.Compilation).FindAll(name => text.Contains(name) && !scope.Extensions.Contains(name));
            return FunctorParser.Parse(text, extensions, sorts);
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
        if (keys.Count == 0)
        {
            return;
        }

        MistakeException Wrong(Member member, string why) =>
            Rules.Key.Mistake(scope.LocationOf(member.Symbol), member.Model.Title, why);

        var key = keys[0];
        if (keys.Count > 1)
        {
            throw Wrong(keys[1], $"is a second [StateKey] beside '{key.Model.Title}'; make one key of a tuple or a record");
        }

        if (key.Type.NullableUnderlying() is { } underlying)
        {
            throw Wrong(key, $"cannot be a key, because every state needs one; use {underlying.ShortName()}");
        }

        // An object of any other class may name a state by its identity, which is how Explore adapts such objects.
        var isIdentity = key.Type is { TypeKind: TypeKind.Class, IsRecord: false } && !key.Type.DerivesFrom(scope.State)
            && !(key.Type.IsFramework() && key.Type.ItemType() is not null);
        if (!isIdentity && ValueEquality.Obstacle(key.Type, scope.State) is { } obstacle)
        {
            const string Advice = "use a string, a number, an enum or a record of those";
            throw Wrong(key, $"cannot be a key, because {obstacle.ShortName()} is not compared by value; {Advice}");
        }
    }

    /// <summary>Reports each outermost part that is not zippable. That only costs memory, so it is not said of what inference reads unasked.</summary>
    private static void ReportLayers(AnalysisScope scope, Functor functor, HashSet<Functor> unasked)
    {
        IEnumerable<Functor> Guilty(Functor node) => unasked.Contains(node) ? [] : node.BreaksZippability ? [node] : node.Children.SelectMany(Guilty);
        foreach (var node in Guilty(functor))
        {
            var witness = Witness.For(node, node);
            scope.Report(Rules.NotZippable.At(scope.Source.At(node), node, witness.Left, witness.Right, string.Join("; ", Layers.Of(functor))));
        }
    }
}
