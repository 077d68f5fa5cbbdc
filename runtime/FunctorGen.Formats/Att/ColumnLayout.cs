using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>What the columns of a file's arcs are.</summary>
internal enum ColumnLayout
{
    /// <summary>Input, output and perhaps a weight.</summary>
    Transducer,

    /// <summary>A symbol and perhaps a weight, which only OpenFst reads.</summary>
    Acceptor,

    /// <summary>Always a symbol and what looks like a weight, which HFST and foma would take for an output.</summary>
    LikelyAcceptor,
}

internal static class ColumnLayouts
{
    public static ColumnLayout Of(Tails arcs, MachineKind? given) => given switch
    {
        null => Guess(arcs, Enumerable.Range(0, arcs.Count)),
        MachineKind.Acceptor or MachineKind.Dfa or MachineKind.Nfa => ColumnLayout.Acceptor,
        MachineKind.Transducer => ColumnLayout.Transducer,
        _ => throw new ParseException(0, "AT&T text holds an acceptor or a transducer"),
    };

    /// <summary>The first arc with one column or three decides. Else two are a symbol and a weight if they always look so.</summary>
    public static ColumnLayout Guess(Tails arcs, IEnumerable<int> numbers)
    {
        var (mayBeAcceptor, hasPoint, hasLoneSymbol) = (true, false, false);
        foreach (var number in numbers)
        {
            var columns = Columns.OfArc(arcs[number], isAcceptor: false);
            if (columns.Count == 2 && columns[1].IsEmpty)
            {
                // A trailing tab, or else an empty output.
                hasLoneSymbol = true;
            }
            else if (columns.Count != 2 && !columns.HasEmpty)
            {
                return columns.Count == 1 ? ColumnLayout.Acceptor : ColumnLayout.Transducer;
            }
            else
            {
                mayBeAcceptor = mayBeAcceptor && !columns.HasEmpty && ArcWeight.LooksLikeOne(columns[1]);
                hasPoint = hasPoint || columns[1].Contains((byte)'.');
            }
        }

        return mayBeAcceptor && hasLoneSymbol ? ColumnLayout.Acceptor
            : mayBeAcceptor && hasPoint ? ColumnLayout.LikelyAcceptor
            : ColumnLayout.Transducer;
    }
}
