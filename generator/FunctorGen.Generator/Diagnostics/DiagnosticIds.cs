namespace FunctorGen.Generator.Diagnostics;

/// <summary>What the analyzer and the code fixes agree on. This file is compiled into both.</summary>
internal static class DiagnosticIds
{
    public const string NotZippable = "FG0001";
    public const string Syntax = "FG0002";
    public const string UnknownName = "FG0003";
    public const string Mismatch = "FG0004";
    public const string MemberCount = "FG0005";
    public const string Key = "FG0006";
    public const string Enum = "FG0007";
    public const string Weight = "FG0008";
    public const string NotPartial = "FG0009";
    public const string Unsupported = "FG0010";
    public const string LossyCollection = "FG0011";
    public const string CannotInfer = "FG0012";
    public const string TooDeep = "FG0013";
    public const string Inferred = "FG0014";
    public const string UnseenMember = "FG0015";
    public const string BadExtension = "FG0016";
    public const string SignaturesOnly = "FG0017";
    public const string UnreadData = "FG0018";
    public const string IncidentalField = "FG0019";
    public const string NoSuccessors = "FG0020";
    public const string IgnoredButCompared = "FG0021";
    public const string UncoveredCase = "FG0022";

    /// <summary>The property that holds the text for a fix to write: a corrected name or a whole functor.</summary>
    public const string Replacement = "Replacement";

    /// <summary>The property that is set when the diagnostic stands on a member that <c>[FunctorIgnore]</c> would settle.</summary>
    public const string Ignorable = "Ignorable";
}
