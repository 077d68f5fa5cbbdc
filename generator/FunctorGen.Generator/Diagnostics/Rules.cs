using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Diagnostics;

/// <summary>The diagnostics. Each has a section in docs/diagnostics.md, and an id never changes its meaning.</summary>
internal static class Rules
{
    private const string Category = "FunctorGen";
    private const string Help = "https://github.com/FunctorGen/FunctorGen/blob/main/docs/diagnostics.md#";

    public static readonly DiagnosticDescriptor NotZippable = new(
        DiagnosticIds.NotZippable,
        "The functor is not zippable",
        "'{0}' is not zippable: one of its elements can hold two states, so a splitting step cannot tell {1} from {2}. The result is still exact, "
        + "but the refinement interfaces will use the layers {3}, with an intermediate state for each element. Set Decompose = true to accept that memory.",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0001");

    public static readonly DiagnosticDescriptor Syntax = new(
        DiagnosticIds.Syntax, "The functor has a syntax error", "Syntax error in the functor: {0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0002");

    public static readonly DiagnosticDescriptor UnknownName = new(
        DiagnosticIds.UnknownName, "Unknown functor or monoid", "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0003");

    public static readonly DiagnosticDescriptor Mismatch = new(
        DiagnosticIds.Mismatch, "A member does not fit its part of the functor", "In '{0}', the type {1} does not fit '{2}', which needs {3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0004");

    public static readonly DiagnosticDescriptor MemberCount = new(
        DiagnosticIds.MemberCount, "Too few or too many members", "'{0}' needs {1}, but {2} has {3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0005");

    public static readonly DiagnosticDescriptor Key = new(
        DiagnosticIds.Key, "Wrong key", "'{0}' {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0006");

    public static readonly DiagnosticDescriptor Enum = new(
        DiagnosticIds.Enum, "An enum does not match its finite set", "In '{0}', the enum {1} does not fit '{2}': {3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0007");

    public static readonly DiagnosticDescriptor Weight = new(
        DiagnosticIds.Weight, "Wrong type of weight", "In '{0}', the type {1} cannot be a weight of '{2}', which needs {3}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0008");

    public static readonly DiagnosticDescriptor NotPartial = new(
        DiagnosticIds.NotPartial, "The type must be partial", "'{0}' must be partial, so that Minimize can be added to {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0009");

    public static readonly DiagnosticDescriptor Unsupported = new(
        DiagnosticIds.Unsupported, "The type is not supported", "'{0}' is not supported: {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0010");

    public static readonly DiagnosticDescriptor LossyCollection = new(
        DiagnosticIds.LossyCollection, "The collection loses what the functor needs", "In '{0}', {1} keeps no {2}, which '{3}' needs; use a list or an array",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0011");

    public static readonly DiagnosticDescriptor CannotInfer = new(
        DiagnosticIds.CannotInfer, "The functor cannot be inferred", "The functor cannot be inferred, because {0}; {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0012");

    public static readonly DiagnosticDescriptor TooDeep = new(
        DiagnosticIds.TooDeep, "The functor is nested too deeply", "Past the limit: {0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0013");

    public static readonly DiagnosticDescriptor Inferred = new(
        DiagnosticIds.Inferred, "The functor was inferred", "The inferred functor is '{0}'",
        Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "fg0014");

    public static readonly DiagnosticDescriptor UnseenMember = new(
        DiagnosticIds.UnseenMember,
        "A member that is not public tells no states apart",
        "'{0}' is not public and the functor has no factor for it, so states that differ only in it are merged; give it one, or mark it [FunctorIgnore]",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0015");

    public static readonly DiagnosticDescriptor BadExtension = new(
        DiagnosticIds.BadExtension, "A user's monoid or functor cannot be used", "'{0}' cannot extend the functor language: {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: Help + "fg0016");

    public static readonly DiagnosticDescriptor SignaturesOnly = new(
        DiagnosticIds.SignaturesOnly,
        "A user's functor is not zippable",
        "'{0}' is declared not zippable, so this model always runs on signatures, which can take time quadratic in the successors of one state. "
        + "The result is still exact. Set Decompose = true to accept that bound.",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0017");

    public static readonly DiagnosticDescriptor UnreadData = new(
        DiagnosticIds.UnreadData,
        "The functor does not read some data",
        "The functor does not read the data in '{0}', so states that differ only there are merged; {1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0018");

    public static readonly DiagnosticDescriptor IncidentalField = new(
        DiagnosticIds.IncidentalField,
        "A member holds no data",
        "'{0}' tells no states apart, because {1}",
        Category, DiagnosticSeverity.Info, true, helpLinkUri: Help + "fg0019");

    public static readonly DiagnosticDescriptor NoSuccessors = new(
        DiagnosticIds.NoSuccessors,
        "The inferred functor has no successors",
        "The inferred functor '{0}' has no X, so no member is a successor and only equal states are merged; write it out if you mean that{1}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0020");

    public static readonly DiagnosticDescriptor IgnoredButCompared = new(
        DiagnosticIds.IgnoredButCompared,
        "An ignored member is compared as part of a label",
        "'{0}' is marked [FunctorIgnore], but N compares the whole {1}; write a factor for each of its other members, or give it an Equals",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0021");

    public static readonly DiagnosticDescriptor UncoveredCase = new(
        DiagnosticIds.UncoveredCase,
        "A derived type is no case of the functor",
        "'{0}' derives from {1} but is no case of its functor, so Minimize refuses its objects; {2}",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: Help + "fg0022");

    public static readonly ImmutableArray<DiagnosticDescriptor> All = ImmutableArray.CreateRange<DiagnosticDescriptor>(
    [
        NotZippable, Syntax, UnknownName, Mismatch, MemberCount, Key, Enum, Weight, NotPartial, Unsupported, LossyCollection, CannotInfer, TooDeep,
        Inferred, UnseenMember, BadExtension, SignaturesOnly, UnreadData, IncidentalField, NoSuccessors, IgnoredButCompared, UncoveredCase,
    ]);
}
