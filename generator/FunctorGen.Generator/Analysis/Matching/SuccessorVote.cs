using FunctorGen.Generator.Diagnostics;
using FunctorGen.Language;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Decides for inference whether the key's type, or <c>int</c> if there is no key, stands for successors or for labels.
/// The public members of the type decide that, so that a private field or a derived class does not change what they mean.
/// </summary>
internal sealed class SuccessorVote(AnalysisScope scope)
{
    // Stands in the text for each name until all members are known.
    private const string Open = "?";

    private readonly List<Place> _names = [];
    private readonly List<Place> _references = [];
    private bool? _namesAreSuccessors;
    private bool _shownValuesVote;

    /// <summary>A key's type of the user's own is no type for labels.</summary>
    private bool IsDedicated => scope.Key is { } key && !key.Type.IsFramework();

    public bool MayName(ITypeSymbol type) =>
        scope.Key is { } key ? scope.AreIdentical(key.Type, type) : type.SpecialType == SpecialType.System_Int32;

    public void MeetReference(Place place, INamedTypeSymbol sort)
    {
        // Where the key's type could mean successors, only a way back shows that references have that job.
        if (scope.Key is null || Sorts.LeadsBack(sort, scope.State))
        {
            _references.Add(place);
        }
    }

    /// <summary>The functor of a value that could name a state.</summary>
    public string MeetName(Place place)
    {
        if (_namesAreSuccessors is not { } areSuccessors)
        {
            _names.Add(place);
            return Open;
        }

        if (!areSuccessors || IsDedicated || Votes(place))
        {
            return areSuccessors ? "X" : "N";
        }

        // A single private value is kept apart as a label. Anything more may well be successors, which a label would leave dangling.
        return place.Origin is Origin.PrivateValue or Origin.ShownValue ? "N" : throw Undecided(place, "write it in the attribute");
    }

    /// <param name="text">The functor, with a mark for each name.</param>
    public void Close(string text)
    {
        _shownValuesVote = scope.Key is not null && !_names.Exists(Votes) && !_references.Exists(Votes);
        var names = _names.FindAll(Votes);
        var hasReferences = _references.Exists(place => Votes(place) || names.Count == 0 || scope.Key is null);
        _namesAreSuccessors = IsDedicated || (!hasReferences && names.Count > 0);
        if (IsDedicated || hasReferences || names.Count == 0 || (scope.Key is not null && names.Count == 1))
        {
            return;
        }

        var last = text.LastIndexOf(Open, StringComparison.Ordinal);
        var guess = (text.Substring(0, last) + "X" + text.Substring(last + 1)).Replace(Open, "N");
        var functor = FunctorParser.Parse(guess, sorts: Sorts.Visible(scope.Compilation));
        throw Undecided(names[0], $"write it in the attribute, perhaps as [Functor(\"{functor}\")]");
    }

    private static MistakeException Undecided(Place place, string mend) =>
        Rules.CannotInfer.Mistake(place.Location, $"the {place.Type.ShortName()} in '{place.Title}' could be a state (X) or a label (N)", mend);

    private bool Votes(Place place) => place.Origin is Origin.Plain or Origin.ShownCollection || (_shownValuesVote && place.Origin == Origin.ShownValue);
}
