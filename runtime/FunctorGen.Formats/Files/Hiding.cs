using FunctorGen.Formats.Text;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>The silent label of a file's transitions, and the hiding of further actions.</summary>
internal static class Hiding
{
    public const string Tau = Semantics.SilentByDefault;

    /// <summary>CADP's silent label, which is an ordinary one in a file that has <see cref="Tau"/>.</summary>
    public const string Internal = "i";

    /// <summary>Whether the transitions of a file have each of the two.</summary>
    public static (bool Tau, bool Internal) LabelsOf(SystemFile file)
    {
        var schema = file.System.Schema;
        if (HidingReduction.LabelOf(schema.Root) is not { } label || schema.MemberNames[label.Index] != "action")
        {
            return (false, false);
        }

        var texts = schema.Tables[label.Index]?.Values as string[] ?? [];
        return (texts.Contains(Tau), texts.Contains(Internal));
    }

    /// <summary>What is left of a multi-action without the parts that have some names. Null if nothing is, or if its gate has one.</summary>
    public static string? Without(string label, IReadOnlyCollection<string> names)
    {
        if (GateOf(label) is { } gate && names.Contains(gate))
        {
            return null;
        }

        var parts = MultiActions.PartsOf(label);
        var hiddenCount = parts.RemoveAll(part => names.Contains(MultiActions.NameOf(part).Trim()));
        if (hiddenCount == 0)
        {
            return label;
        }

        return parts.Count == 0 ? null : string.Join('|', parts);
    }

    /// <summary>Hides actions in a file that was just read, if its labels are texts. Others keep theirs, and count as silent later.</summary>
    public static void Apply(SystemFile file, IReadOnlyList<string> names, Action<string> warn)
    {
        var (system, schema) = (file.System, file.System.Schema);
        if (HidingReduction.LabelOf(schema.Root) is not { } label)
        {
            warn("this system has no transitions with actions to hide");
            return;
        }

        if (schema.Tables[label.Index] is not ValueTable<string> table)
        {
            return;
        }

        var texts = ((string?[])table.Values).OfType<string>().ToList();
        var known = texts.SelectMany(MultiActions.PartsOf).Select(part => MultiActions.NameOf(part).Trim()).ToHashSet();
        known.UnionWith(texts.Select(GateOf).OfType<string>());
        if (names.Where(name => !known.Contains(name)).ToList() is [_, ..] unknown)
        {
            warn($"there is no action {string.Join(", ", unknown.Select(TextPosition.Quote))} to hide");
        }

        var silent = LabelsOf(file) == (false, true) && !names.Contains(Internal) ? Internal : Tau;
        var hidden = new ValueTable<string>();
        int[] ids = [.. texts.Select(text => hidden.IdOf(Without(text, names) ?? silent))];
        schema.Tables[label.Index] = hidden;
        Relabel(system, label.Index, ids);
    }

    /// <summary>The word before the offers in a label of CADP's, such as <c>SEND !1 ?x</c>. Null for any other label.</summary>
    private static string? GateOf(string label)
    {
        var offer = label.AsSpan().IndexOfAny('!', '?');
        if (offer < 0 || offer == label.Length - 1)
        {
            return null;
        }

        var gate = label[..offer].Trim();
        return gate.Length == 0 || gate.AsSpan().ContainsAny(" (|") ? null : gate;
    }

    private static void Relabel(EncodedSystem system, int label, int[] ids)
    {
        var words = system.Words;
        if (!system.Schema.Root.IsTransitionSystem)
        {
            system.VisitConstants((node, at) => words[at] = node.Index == label ? ids[~words[at]] : words[at]);
            return;
        }

        for (var state = 0; state < system.StateCount; state++)
        {
            for (int at = system.StartOf(state) + 1, end = system.StartOf(state + 1); at < end; at += 2)
            {
                words[at] = ids[~words[at]];
            }
        }
    }
}
