using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>Walks the sections of a PRISM file. A comment such as <c># Labels</c> starts one, and all other comments are skipped.</summary>
internal sealed class PrismSections(LineReader lines)
{
    private bool _hasLine;
    private bool _isAtNext = true;

    /// <summary>What the section holds. Null for transitions, and for a file without such a comment.</summary>
    public CompanionKind? Kind { get; private set; }

    /// <summary>Whether a comment has said what the section holds.</summary>
    public bool HasComment { get; private set; }

    public string? ModelType { get; private set; }

    public string? RewardName { get; private set; }

    public long Offset => lines.Offset;

    public long NextOffset => lines.NextOffset;

    /// <summary>Whether a comment, without its sign, is one that ends the section before it.</summary>
    public static bool StartsSection(ReadOnlySpan<byte> comment) =>
        Normalized(comment) is var text && (KindOf(text) is not null || IsOfTransitions(text) || NamesRewards(text));

    /// <summary>Moves to the first line of the next section, once all of the last are read.</summary>
    public bool NextSection()
    {
        if (!_hasLine)
        {
            Advance();
        }

        _isAtNext = false;
        return _hasLine;
    }

    public bool NextLine(out Fields fields)
    {
        if (!_hasLine)
        {
            Advance();
        }

        var isInSection = _hasLine && !_isAtNext;
        fields = isInSection ? new(lines.Line, lines.Offset) : new([], lines.Offset);
        _hasLine &= !isInSection;
        return isInSection;
    }

    private void Advance()
    {
        string? name = null;
        while ((_hasLine = lines.NextFilled(out var fields)) && fields.Skip("#"u8))
        {
            var comment = Normalized(fields.Rest);
            name = NamesRewards(comment) && comment.Split('"') is [_, var quoted, _] ? quoted : name;
            if (KindOf(comment) is not null || IsOfTransitions(comment))
            {
                (Kind, RewardName, _isAtNext, HasComment) = (KindOf(comment), name, true, true);
                ModelType = comment.Split('(', ')').ElementAtOrDefault(1)?.ToUpperInvariant();
            }
        }
    }

    private static string Normalized(ReadOnlySpan<byte> comment) =>
        string.Join(' ', Encoding.UTF8.GetString(comment).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private static bool NamesRewards(string comment) => comment.StartsWith("Reward structure", StringComparison.Ordinal);

    private static bool IsOfTransitions(string comment) => comment.Split('(', ')') is ["Transitions ", _, ""] or ["Transitions"];

    private static CompanionKind? KindOf(string comment) => comment switch
    {
        "Labels" => CompanionKind.Labels,
        "States" => CompanionKind.Valuations,
        "State rewards" => CompanionKind.StateRewards,
        "Transition rewards" => CompanionKind.TransitionRewards,
        _ => null,
    };
}
