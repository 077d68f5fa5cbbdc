using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Parses the transitions of chunks of an <c>.aut</c> file.</summary>
internal sealed unsafe class AutParser(AutLabels labels, AutDistributions? distributions, StateCodes states) : IChunkParser
{
    private readonly SequenceTable<byte> _texts = new();
    private readonly ValueList<int> _ids = new();

    /// <summary>For each transition: its source, the number of its words, and those words.</summary>
    public ValueList<int> Transitions { get; } = new(1024);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Chunk chunk)
    {
        Transitions.Count = 0;
        fixed (byte* start = chunk.Buffer)
        {
            for (var at = 0; at < chunk.Length;)
            {
                var length = chunk.Text[at..].IndexOf((byte)'\n') is >= 0 and var end ? end : chunk.Length - at;
                if (distributions is not null || !TryPlain(start + at, length))
                {
                    ParseAny(chunk.Text.Slice(at, length), chunk.Offset + at);
                }

                at += length + 1;
            }
        }
    }

    /// <summary>Reads a line as tools write it, and leaves all others, right or wrong, to <see cref="ParseAny"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPlain(byte* line, int length)
    {
        var first = 1 + Digits.Read(line + 1, out var source);
        length -= length > 0 && line[length - 1] == '\r' ? 1 : 0;
        if (line[0] != '(' || first == 1 || line[first] != ',' || line[length - 1] != ')')
        {
            return false;
        }

        var last = length - 2;
        while (line[last] != ',')
        {
            last--;
        }

        var digits = line + last + (line[last + 1] == ' ' ? 2 : 1);
        var count = Digits.Read(digits, out var target);
        if (count == 0 || digits + count != line + length - 1 || last <= first + 1 || source >= states.Count || target >= states.Count
            || _texts.Find(new(line + first + 1, last - first - 1)) is not (>= 0 and var known))
        {
            return false;
        }

        var words = Transitions.Extend(4);
        (words[0], words[1], words[2], words[3]) = (source, 2, _ids[known], target);
        return true;
    }

    /// <summary>The label is all that stands between the first comma and the last, since tools differ on quotes inside it.</summary>
    private void ParseAny(ReadOnlySpan<byte> line, long offset)
    {
        var fields = new Fields(line, offset);
        if (fields.IsDone)
        {
            return;
        }

        fields.Expect('(');
        var source = states.Read(ref fields, ","u8);
        var first = (int)(fields.Offset - offset);
        fields.Expect(',');
        var last = line.LastIndexOf((byte)',');
        var label = last > first ? line[(first + 1)..last] : [];
        if (label.Trim(Fields.Blanks) is var text && (text.IsEmpty || (text[0] == '"' && text is not [_, .., (byte)'"'])))
        {
            throw fields.Expected("a label, a comma and a target");
        }

        if (_texts.Intern(label) is var known && known == _ids.Count)
        {
            _ids.Add(labels.IdOf(text));
        }

        var start = Transitions.Count;
        Transitions.Add([source, 0, _ids[known]]);
        fields = new(line[(last + 1)..], offset + last + 1);
        if (distributions is not null)
        {
            distributions.Read(ref fields, states, Transitions);
        }
        else
        {
            Transitions.Add(states.Read(ref fields, ")"u8));
            if (fields.Rest is [>= (byte)'0' and <= (byte)'9', ..])
            {
                throw new WiderFunctorException();
            }
        }

        fields.Expect(')');
        fields.ExpectEnd();
        Transitions[start + 1] = Transitions.Count - start - 2;
    }
}
