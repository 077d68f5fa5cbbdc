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

    public string? ModelType { get; private set; }

    public string? RewardName { get; private set; }

    public long Offset => lines.Offset;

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
            var comment = string.Join(' ', Encoding.UTF8.GetString(fields.Rest).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
            name = comment.StartsWith("Reward structure", StringComparison.Ordinal) && comment.Split('"') is [_, var quoted, _] ? quoted : name;
            CompanionKind? kind = comment switch
            {
                "Labels" => CompanionKind.Labels,
                "States" => CompanionKind.Valuations,
                "State rewards" => CompanionKind.StateRewards,
                "Transition rewards" => CompanionKind.TransitionRewards,
                _ => null,
            };
            if (kind is not null || comment.Split('(', ')') is ["Transitions ", _, ""] or ["Transitions"])
            {
                (Kind, ModelType, RewardName, _isAtNext) = (kind, comment.Split('(', ')').ElementAtOrDefault(1)?.ToUpperInvariant(), name, true);
            }
        }
    }
}
