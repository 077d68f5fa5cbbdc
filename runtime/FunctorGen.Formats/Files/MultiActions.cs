namespace FunctorGen.Formats.Files;

/// <summary>Takes apart labels such as <c>b(1)|a</c>, as mCRL2 does.</summary>
internal static class MultiActions
{
    /// <summary>The text of an action before its arguments.</summary>
    public static string NameOf(string action) => action.IndexOf('(') is >= 0 and var end ? action[..end] : action;

    /// <summary>What stands between the bars that are outside brackets.</summary>
    public static List<string> PartsOf(string label)
    {
        var (parts, depth, start) = (new List<string>(), 0, 0);
        for (var i = 0; i < label.Length; i++)
        {
            depth += Branchless.OneIf(label[i] == '(') - Branchless.OneIf(label[i] == ')');
            if (label[i] == '|' && depth == 0)
            {
                parts.Add(label[start..i]);
                start = i + 1;
            }
        }

        parts.Add(label[start..]);
        return parts;
    }
}
