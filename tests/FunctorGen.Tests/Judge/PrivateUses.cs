namespace FunctorGen.Tests.Judge;

/// <summary>The grammar's ways to use a private field.</summary>
internal static class PrivateUses
{
    public static readonly MemberKind[] All =
    [
        Use(
            "guard of a throw, as in a door",
            "private bool $f;",
            "public void Lock$M() => $f = true; public void Open$M() { if ($f) throw new InvalidOperationException(); }"),
        Number("branch", "public int Pick$M() { if ($f > 0) { return 1; } return 2; }"),
        Number("thrown", "public void Fail$M() => throw new ArgumentOutOfRangeException(\"value\", $f, null);"),
        Number("argument", "public void Send$M(Action<int> sink) => sink($f);"),
        Number("by ref", "public int Take$M() => Drain$M(ref $f); private static int Drain$M(ref int cell) => cell--;"),
        Number("returned", "public int Read$M() => $f;"),
        Number("lambda", "public Func<int> Later$M() => () => $f;") with { NeedsClass = true },
        Number("loop bound", "public void Repeat$M(Action step) { for (var i = 0; i < $f; i++) step(); }"),
        Number("switch", "public void Run$M(Action step) { switch ($f) { case 1: step(); break; } }"),
        Number("interpolation", "public string Show$M() => $\"<{$f}>\";"),
        Number("collection expression", "public int[] List$M() => [0, $f];"),
        Number("null-conditional assignment", "public void Copy$M(int[]? cells) => cells?[0] = $f;"),
        Use("Interlocked", "private int $f;", "public bool Enter$M() => Interlocked.Exchange(ref $f, 1) == 0;"),
        Use("counter whose value is used", "private int $f;", "public int Issue$M() => ++$f;"),
        Use(
            "private list",
            "private readonly List<int> $f = [1, 5];",
            "public void Add$M(int item) => $f.Add(item); public bool Has$M(int item) => $f.Contains(item);"),
        Use("cache of something unread", "private int? $f;", "public int Roll$M => $f ??= Random.Shared.Next();"),
        Use("cache of an argument", "private int? $f;", "public int First$M(int value) => $f ??= value;"),
        Use(
            "cache that a method also sets",
            "public int $M { get; set; } private int? $f;",
            "public int Twice$M => $f ??= $M * 2; public void Override$M(int value) => $f = value;"),

        // These are proved to be no data.
        Use("never read", "private int $fNoData;", "public void Set$M(int value) => $fNoData = value;"),
        Use("only incremented", "private int $fNoData;", "public void Touch$M() { $fNoData++; }"),
        Use(
            "cache of a member",
            "public int $M { get; set; } private int? $fNoData;",
            "public int Twice$M => $fNoData ??= $M * 2;"),
        Use("event", "public event Action? $MNoData = () => { };", "public void Raise$M() => $MNoData?.Invoke();"),
        Use("lock object", "private readonly object $fNoData = new();", Locking),
        Use("Lock", "private readonly Lock $fNoData = new();", Locking),
    ];

    private const string Locking = "public void Guard$M(Action step) { lock ($fNoData) step(); }";

    private static MemberKind Number(string name, string use) =>
        Use(name, "private int $f;", $"public void Set$M(int value) => $f = value; {use}");

    private static MemberKind Use(string name, string storage, string uses) =>
        new(name, storage, Filling.None, uses) { Value = Values.Integer };
}
