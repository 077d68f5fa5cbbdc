using FunctorGen.Formats.Output;

namespace FunctorGen.Formats.Comparing;

/// <summary>
/// Compares two files whatever their formats. If they do not agree as they stand, one may be a conversion of the other,
/// which had to rename, round or move something. So each is also converted as its writer would, and the result says what that took.
/// </summary>
internal sealed class Reconciliation(StateSpace first, StateSpace second, MinimizeOptions options)
{
    private ModelFileException? _refusal;

    /// <exception cref="ModelFileException">They are systems of different kinds.</exception>
    public Comparison Compare()
    {
        var plain = TryCompare(first.File, second.File, []);
        if (plain is { AreEquivalent: true })
        {
            return plain;
        }

        // The difference is explained on the files' own states, which a quotient would renumber.
        plain ??= Converted(first, first.File) ?? Converted(second, second.File) ?? throw _refusal!;
        return plain.AreEquivalent ? plain : Agreement(first) ?? Agreement(second) ?? plain;
    }

    /// <summary>What is written is a quotient, whose merged transitions may need more changes than the file's own.</summary>
    private Comparison? Agreement(StateSpace source)
    {
        var isKeptAsItIs = ReferenceEquals(Fitted(source, source.File, []), source.File);
        var quotient = isKeptAsItIs ? null : Try(() => source.Minimize(options).Quotient.File);
        var converted = quotient is null ? null : Converted(source, quotient);
        return converted is { AreEquivalent: true } ? converted : null;
    }

    private Comparison? Converted(StateSpace source, SystemFile file)
    {
        List<string> changes = [];
        if (Fitted(source, file, changes) is not { } fitted)
        {
            return null;
        }

        return source == first ? TryCompare(fitted, second.File, changes) : TryCompare(first.File, fitted, changes);
    }

    /// <summary>Null if the other's format cannot hold it.</summary>
    private SystemFile? Fitted(StateSpace source, SystemFile file, List<string> changes)
    {
        var other = source == first ? second : first;
        var format = FormatList.Of(other.Format);
        try
        {
            return format.Fit(file, new(other.File.HasFractions, Note));
        }
        catch (ConversionException)
        {
            return null;
        }

        void Note(string change) => changes.Add($"{source.Name} is compared as it would be written for {format.Title}: {change}");
    }

    private Comparison? TryCompare(SystemFile left, SystemFile right, List<string> changes) => Try(() =>
    {
        var sides = Joining.Of(left, first.Name, right, second.Name);
        return new Comparison(sides, first.Refine(sides, options, preorder: null, second)) { Notes = changes };
    });

    /// <summary>Null if the two are of different kinds, or if the equivalence does not fit them in this form.</summary>
    private T? Try<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (ModelFileException refusal)
        {
            _refusal ??= refusal;
            return null;
        }
    }
}
