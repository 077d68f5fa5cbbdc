using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>The id in a table of the total of some ids, or null if that is zero.</summary>
internal delegate int? MonoidTotal(ValueTable table, ReadOnlySpan<int> labels);

/// <summary>What a user's monoid or functor says about the words that it stands over.</summary>
internal interface IUserExtension
{
    Extension Syntax { get; }

    /// <summary>For a monoid: its zero.</summary>
    object? Zero { get; }

    /// <summary>For a monoid: how it adds.</summary>
    MonoidTotal? Total { get; }

    /// <summary>For a canonical form: applies it to a value's lists, of which a plain sequence has one.</summary>
    Action<List<List<long>>>? Canonicalize { get; }
}
