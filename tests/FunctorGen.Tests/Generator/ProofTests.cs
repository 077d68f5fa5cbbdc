namespace FunctorGen.Tests.Generator;

/// <summary>The closed list of proofs that a field is no data, and the look-alikes that must not pass for one.</summary>
public class ProofTests
{
    private static readonly string[] Proved =
    [
        "int _f; public void Hit() => System.Threading.Interlocked.Increment(ref _f);",
        "readonly List<string> _f = []; public void Log(string line) => _f.Add(line);",
        "readonly System.Threading.Lock _f = new(); public void Work() { lock (_f) { } }",
        "readonly System.Threading.SemaphoreSlim _f = new(1); public void Work() { _f.Wait(); _f.Release(); }",
        "Action? _f; public event Action Changed { add => _f += value; remove => _f -= value; } public void Raise() { if (_f != null) _f(); }",
        "int? _f; public int Size => _f ??= Kids.Count; public void Add(S kid) { Kids.Add(kid); _f = null; }",
        "string? _f; public string Loud => _f ?? (_f = Shout()); string Shout() => Name.ToUpperInvariant();",
        "int _f = -1; public int Size { get { if (_f < 0) { _f = Kids.Count; } return _f; } }",
        "int? _f; public int Size() { if (_f.HasValue) return _f.Value; var n = 0; foreach (var kid in Kids) n++; _f = n; return n; }",
        "string? _f; readonly object _g = new(); public string Loud { get { if (_f is null) { lock (_g) { if (_f is null) { _f = Name + 1; } } } return _f; } }",
        "bool _built; int _f; void Build() { if (_built) return; _f = Kids.Count; _built = true; } public int Size { get { Build(); return _f; } }",
        "Dictionary<string, S>? _f; public S Find(string name) => (_f ??= Kids.ToDictionary(kid => kid.Name))[name];",
        "readonly Dictionary<int, long> _f = []; public long Of(int n) { if (_f.TryGetValue(n, out var r)) return r; return _f[n] = n + Kids.Count; }",
        "readonly int _f = Id * 2; public bool Is(int n) => n == _f;",
        "Action? _f; public Action Clear => _f ??= () => Kids.Clear();",
    ];

    private static readonly string[] Data =
    [
        "int _f = 3; public bool IsBig() => _f > 5;",
        "int _f; public int Next() => _f++;",
        "bool _f; public bool First() { if (_f) return false; _f = true; return true; }",
        "bool _f; public void Once() { if (_f) throw new InvalidOperationException(); _f = true; }",
        "bool _f; public bool First() { var first = false; if (!_f) { first = true; _f = true; } return first; }",
        "bool _f; public void Once() { if (!_f) { _f = true; Kids.Add(this); } }",
        "int? _f; public int Size => _f ??= Kids.Count; public bool IsKnown => _f.HasValue;",
        "int? _f; public int Size => _f ??= Kids.Count; public void Set(int n) => _f = n;",
        "int? _f; public int A => _f ??= 1; public int B => _f ??= 2;",
        "int? _f; public int First(int n) => _f ??= n;",
        "int? _f; public int First(int n) { var m = n + 1; return _f ??= m; }",
        "long? _f; public long Born => _f ??= DateTime.Now.Ticks;",
        "Guid? _f; public Guid Token => _f ??= Fresh(); static Guid Fresh() => Guid.NewGuid();",
        "static int s_next; int? _f; public int Number => _f ??= s_next++;",
        "string? _f = \"a\"; public string Text => _f ??= Name; public void Forget() => _f = null;",
        "int _f; public int Level() { if (_f < 3) { _f = _f + 1; } return _f; }",
        "bool _armed; int _f; public void Arm() => _armed = true; public int Value { get { if (_armed) { _f = 1; _armed = false; } return _f; } }",
        "List<int>? _f; public void Add(int n) => (_f ??= [Kids.Count]).Add(n); public int Size => (_f ??= [Kids.Count]).Count;",
        "readonly Dictionary<int, int> _f = []; public bool Seen(int n) { if (_f.TryGetValue(n, out _)) return true; _f[n] = 1; return false; }",
        "readonly Dictionary<int, int> _f = []; public int Of(int n, int m) { if (!_f.TryGetValue(n, out var r)) { _f[n] = r = m; } return r; }",
        "readonly Dictionary<int, List<int>> _f = []; public List<int> Of(int n) { if (!_f.TryGetValue(n, out var r)) { _f[n] = r = []; } return r; }",
        "readonly int[] _f = [1, 2]; public void Set(int i) => _f[i] = 0; public int At(int i) => _f[i];",
        "readonly int _f = Random.Shared.Next(); public bool Is(int n) => n == _f;",
        "readonly object _f = new(); public object Token() => _f;",
        "Action? _f; public void Set(Action effect) => _f = effect; public void Run() => _f?.Invoke();",
        "List<int> _f = []; public void Into(List<int> sink) => _f = sink; public void Emit() => _f.Add(1);",
        "[System.Text.Json.Serialization.JsonInclude] int _f = 0; public void Set() => _f++;",
        "bool _f; public void Dispose() => _f = true; public int Work() => _f ? 0 : 1;",
    ];

    [Fact]
    public void A_proved_field_needs_no_factor() => Assert.Empty(Warned(Proved));

    [Fact]
    public void Any_other_field_is_warned_of() => Assert.Empty(Data.Except(Warned(Data)));

    /// <summary>The cases whose field gets a warning. All are compiled at once, each in a file of its own.</summary>
    private static List<string> Warned(string[] cases)
    {
        var files = cases.Select((members, number) => $$"""
            namespace Case{{number}};
            [Functor("N x N x P X")] partial record S(int Id) { public string Name { get; set; } = ""; public List<S> Kids { get; } = []; {{members}} }
            """);
        var problems = new Compiled(string.Join("\n----\n", files)).Problems;
        Assert.DoesNotContain(problems, problem => problem.Id is not ("FG0015" or "FG0018"));
        bool IsWarned(int number) => problems.Exists(problem => problem.Location.SourceTree!.FilePath == $"File{number}.cs");
        return [.. cases.Where((_, number) => IsWarned(number))];
    }
}
