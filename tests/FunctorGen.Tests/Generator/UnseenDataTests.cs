namespace FunctorGen.Tests.Generator;

/// <summary>Data is read or reported, wherever it is stored, and what is no data raises no warning.</summary>
public class UnseenDataTests
{
    private const string Tagged = """
        public class Entity
        {
            readonly List<string> _tags = [];
            public IReadOnlyList<string> Tags => _tags;
            public void Tag(string tag) => _tags.Add(tag);
        }
        """;

    private const string OnEntity = """[Functor] partial class S : Entity { public S? Next { get; set; } public S With(string t) { Tag(t); return this; } }""";

    [Theory]
    [InlineData("List<int>? _a; public List<int> A => _a ??= [];", "s.A.Add(1)")]
    [InlineData("public List<int> A => field ??= [];", "s.A.Add(1)")]
    [InlineData("List<int>? _a; public IList<int> A { get { if (_a is null) { _a = new(); } return _a; } }", "s.A.Add(1)")]
    [InlineData("List<int>? _a; public List<int> A => System.Threading.LazyInitializer.EnsureInitialized(ref _a);", "s.A.Add(1)")]
    [InlineData("List<int>? _a; public IReadOnlyList<int> A => _a ?? []; public void Add(int a) => (_a ??= []).Add(a);", "s.Add(1)")]
    [InlineData("readonly List<int> _a = []; public int[] A => _a.ToArray(); public void Add(int a) => _a.Add(a);", "s.Add(1)")]
    [InlineData("readonly List<int> _a = []; public int[] A => [.. _a]; public void Fill() => _a.Add(1);", "s.Fill()")]
    [InlineData("readonly List<int> _a = []; public List<int> GetItems() => _a;", "s.GetItems().Add(1)")]
    [InlineData("readonly HashSet<int> _a = []; public bool Add(int a) => _a.Add(a); public bool Has(int a) => _a.Contains(a);", "s.Add(1)")]
    [InlineData("readonly Dictionary<char, string> _a = []; public string this[char c] { get => _a[c]; set => _a[c] = value; }", "s['a'] = \"b\"")]
    [InlineData("bool _closed; public void Close() => _closed = true; public string Status => _closed ? \"closed\" : \"open\";", "s.Close()")]
    [InlineData("decimal _sum; public void Pay(decimal x) { var net = x / 2; _sum += net; } public override string ToString() => Text(); string Text() => $\"{_sum}\";", "s.Pay(1)")]
    [InlineData("readonly Box _box = new(); public List<int> A => _box.Items; class Box { public List<int> Items { get; } = []; }", "s.A.Add(1)")]
    [InlineData("List<int>? _a; public List<int> Items() => _a ??= [];", "s.Items().Add(1)")]
    [InlineData("string? _name; public string Name => _name ??= \"x\"; public void Rename(string to) => _name = to;", "s.Rename(\"y\")")]
    [InlineData("Func<bool>? _guard; public bool CanFire() => _guard?.Invoke() ?? true;", "s._guard = () => false")]
    [InlineData("Random _dice = Random.Shared; public int Roll() => _dice.Next();", "s._dice = new(1)")]
    [InlineData("readonly System.Text.StringBuilder _text = new(); public override string ToString() => $\"{_text}\";", "s._text.Append('a')")]
    [InlineData("readonly Info _info = new(); public string Name { get => _info.Name; set => _info.Name = value; } class Info { public string Name = \"\"; public long Age; }", "s._info.Age++")]
    [InlineData("int _bits; public bool Low { get => (_bits & 1) != 0; set => _bits = value ? _bits | 1 : _bits & ~1; }", "s._bits = 2")]
    [InlineData("public int Digit { get => field % 10; set; }", "s.Digit = 10")]
    [InlineData("List<long>? _a; public long Seed { get; set; } public List<long> A => _a ??= [Seed];", "s.A.Add(1)")]
    [InlineData("Link? _chain; public bool IsLong => _chain?.Rest is not null; class Link { public Link? Rest; }", "s._chain = new() { Rest = new() }")]
    public void Private_data_that_callers_see_is_read(string members, string change) => new UserProject(
        $$"""[Functor] partial class S { public S? Next { get; set; } {{members}} public static S Changed() { var s = new S(); {{change}}; return s; } }""",
        "new(), S.Changed(), new()").HasBlocks(2);

    [Theory]
    [InlineData(2, "[Functor] partial record S(Money M, S? Next); class Money(int amount) { readonly long _cents = amount * 100L; public override string ToString() => $\"{_cents}\"; }", "new(new(1), null), new(new(2), null), new(new(1), null)")]
    [InlineData(2, "[Functor] partial record S(Id M, S? Next); record Id { readonly int _x; public Id(int number) => _x = number; }", "new(new(1), null), new(new(2), null)")]
    [InlineData(2, "[Functor] partial class S : B { public override List<S> Kids => base.Kids; } class B { public virtual List<S> Kids { get; } = []; }", "new() { Kids = { new() } }, new()")]
    [InlineData(2, "[Functor] partial class S : B { public S? Next { get; set; } } class B { readonly List<int> _a = []; public int[] A => [.. _a]; public void Add(int a) => _a.Add(a); public static S One() { var s = new S(); s.Add(1); return s; } }", "B.One(), new()")]
    [InlineData(2, "[Functor(\"P X x N\")] partial class S { List<S>? _kids; public List<S> Kids => _kids ??= []; public int Label { get; set; } }", "new() { Kids = { new() } }, new()")]
    [InlineData(1, "[Functor(\"N x P X\")] partial record S(Token T, S[] Next); record Token(string Text, [property: FunctorIgnore] int Line);", "new(new(\"a\", 1), []), new(new(\"a\", 2), [])")]
    [InlineData(1, "[Functor] partial record S(Mark M, S[] Next); record struct Mark([property: FunctorIgnore] int Line);", "new(new(1), []), new(new(2), [])")]
    public void Nested_and_inherited_data_is_read(int blocks, string source, string states) => new UserProject(source, states).HasBlocks(blocks);

    [Theory]
    [InlineData("readonly int _hash; public S() => _hash = Kids.Count; public override int GetHashCode() => _hash;")]
    [InlineData("int? _size; public int Size => _size ??= Kids.Count;")]
    [InlineData("List<S>? _all; public List<S> All => _all ??= [.. Kids.SelectMany(kid => kid.Kids)];")]
    [InlineData("public List<S> All => field ??= [.. Kids.SelectMany(kid => kid.Kids)];")]
    [InlineData("bool _dirty = true; int _n; public void Touch() => _dirty = true; public int N { get { if (_dirty) { _n = Kids.Count; _dirty = false; } return _n; } }")]
    [InlineData("readonly Dictionary<int, int> _memo = []; public int F(int n) { if (!_memo.TryGetValue(n, out var r)) { _memo[n] = r = n + Kids.Count; } return r; }")]
    [InlineData("readonly object _gate = new(); public int Count() { lock (_gate) { return Kids.Count; } }")]
    [InlineData("readonly int[] _table = [1, 2]; public int At(int i) => _table[i];")]
    [InlineData("readonly Lazy<List<S>> _all; public S() => _all = new(() => [.. Kids]); public List<S> All => _all.Value;")]
    [InlineData("public event Action? Changed; public void Raise() => Changed?.Invoke();")]
    [InlineData("[FunctorIgnore] public S? Parent { get; set; } public S Root => Parent?.Root ?? this; public IEnumerable<S> Leaves => Kids.Where(kid => kid.Kids.Count == 0);")]
    [InlineData("[FunctorIgnore] List<int>? _a; public List<int> A => _a ??= [];")]
    [InlineData("List<int>? _a; [FunctorIgnore] public List<int> A => _a ??= [];")]
    public void Caches_counters_and_ignored_data_raise_no_warning(string members) => new UserProject(
        $$"""[Functor("N x P X")] partial class S { public string Name { get; set; } = ""; public List<S> Kids { get; } = []; {{members}} }""",
        "new(), new()").HasBlocks(1);

    [Theory]
    [InlineData("FG0018", "'A'", "[Functor(\"X\")] partial class S { public int Next { get; set; } List<int>? _a; public List<int> A => _a ??= []; }")]
    [InlineData("FG0018", "'Name'", "[Functor] partial record S(Named Kids); class Named : List<S> { public string Name { get; set; } = \"\"; }")]
    [InlineData("FG0018", "'Name'", "[Functor] partial record S(Bag Kids); class Bag : IEnumerable<S> { readonly List<S> _items = []; public string Name { get; set; } = \"\"; public void Add(S s) => _items.Add(s); public IEnumerator<S> GetEnumerator() => _items.GetEnumerator(); System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator(); }")]
    [InlineData("FG0018", "Bisimulation.Explore", "[Functor(\"2\")] partial record S([property: FunctorIgnore] int N, bool Flag) { public IEnumerable<S> Next => N > 0 ? [new(N - 1, Flag)] : []; }")]
    [InlineData("FG0018", "'Weight'", "[Functor(\"N x X\")] partial record S(Tag T, int Next); record Tag(string Name, int Weight) { public virtual bool Equals(Tag? other) => Name == other?.Name; public override int GetHashCode() => 0; }")]
    [InlineData("FG0018", "public List<int> Items", "[Functor] partial class S : List<int> { public S? Next { get; set; } }")]
    [InlineData("FG0021", "'Line'", "[Functor(\"N x X\")] partial record S(Token T, int Next); record Token(string Text, int Kind, [property: FunctorIgnore] int Line);")]
    [InlineData("FG0020", "if 'Name' names the state, mark it [property: StateKey]", "[Functor] partial record S(string Name, Dictionary<string, string> On);")]
    [InlineData("FG0005", "if 'Name' names the state", "[Functor(\"P(N x X)\")] partial record S(string Name, Move[] On); record Move(char Label, string To);")]
    [InlineData("FG0004", "mark it [StateKey]", "[Functor(\"N x P X\")] partial class S { public string Name = \"\"; public string[] Next = []; }")]
    [InlineData("FG0005", "a computed property is skipped ('Next')", "[Functor(\"N x X\")] partial record S(int Value) { public int Next => Value + 1; }")]
    [InlineData("FG0005", "public Dictionary<string, S> Items", "[Functor(\"P(N x X)\")] partial class S : Dictionary<string, S>;")]
    [InlineData("FG0002", "write P(N x X)", "[Functor(\"2 x X^N\")] partial record S(bool Final, Dictionary<string, S> Next);")]
    public void What_is_not_read_is_named_with_its_mend(string id, string words, string source) => new UserProject(source).Reports(id, words);

    [Theory]
    [InlineData("_tags", true)]
    [InlineData("_tags", false)]
    [InlineData("_tags.AsReadOnly()", false)]
    [InlineData("_tags.ToArray()", false)]
    [InlineData("_tags.AsReadOnly()", true)]
    public void A_collection_of_an_imported_base_is_read(string getter, bool isStripped) => new UserProject(
        OnEntity,
        "new S().With(\"a\"), new S().With(\"b\")",
        library: Tagged.Replace("=> _tags;", $"=> {getter};"),
        isStripped: isStripped).HasBlocks(2);

    [Theory]
    [InlineData("Name.Split(' ')")]
    [InlineData("[Name]")]
    [InlineData("Name.Split(' ').Select(word => word)")]
    public void A_collection_that_an_imported_base_computes_does_no_harm(string getter) => new UserProject(
        "[Functor] partial class S : Entity { public S? Next { get; set; } }",
        "new() { Name = \"a b\" }, new()",
        library: $$"""public class Entity { public IEnumerable<string> Words => {{getter}}; public string Name { get; set; } = ""; public void Clear() => Name = ""; }""",
        isStripped: true).HasBlocks(2);

    [Fact]
    public void An_imported_sequence_of_states_is_reported_and_not_walked() => new UserProject(
        "[Functor] partial class S : Node<S>;",
        library: "public class Node<T> { public List<T> Kids { get; } = []; public IEnumerable<T> All => Kids; public void Add(T kid) => Kids.Add(kid); }",
        isStripped: true).Reports("FG0018", "'Node.All'");

    [Fact]
    public void A_field_of_a_generic_base_in_a_package_is_read() => new UserProject(
        OnEntity.Replace("Entity", "Entity<string>"),
        "new S().With(\"a\"), new S().With(\"b\")",
        library: Tagged.Replace("string", "T").Replace("Entity", "Entity<T>")).HasBlocks(2);

    [Fact]
    public void An_imported_collection_without_a_factor_is_reported() =>
        new UserProject(OnEntity.Replace("[Functor]", "[Functor(\"1 + X\")]"), library: Tagged, isStripped: true).Reports("FG0018", "'Entity.Tags'");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_imported_class_with_only_private_data_is_read_or_reported(bool isStripped)
    {
        const string Money = "public class Money(int amount) { readonly long _cents = amount; public override string ToString() => $\"{_cents}\"; }";
        const string State = "partial record S(Money Price, S? Next);";
        new UserProject($"[Functor] {State}", "new(new(1), null), new(new(2), null), new(new(1), null)", null, Money, isStripped).HasBlocks(2);
        new UserProject($"[Functor(\"1 x (1 + X)\")] {State}", library: Money, isStripped: isStripped).Reports("FG0018", "'Money.");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_private_fields_of_an_imported_base_are_read(bool isStripped) => new UserProject(
        "[Functor] partial class S : Door { public S? Next { get; set; } public S After(Action<S> change) { change(this); return this; } }",
        "new(), new S().After(s => s.Lock()), new S().After(s => s.Note(1)), new S().After(s => s.Note(1)), new S().After(s => s.Opened += () => { })",
        library: """
            public class Door
            {
                readonly object _gate = new();
                readonly List<int> _notes = [];
                bool _locked;
                public event Action? Opened;
                public void Lock() { lock (_gate) { _locked = true; } }
                public void Note(int note) => _notes.Add(note);
                public void Open() { if (!_locked && _notes.Count == 0) { Opened?.Invoke(); } }
            }
            """,
        isStripped: isStripped).HasBlocks(3);

    [Theory]
    [InlineData("(1 + X) x 2", "'_notes'")]
    [InlineData("(1 + X) x List N", "'Status'")]
    public void A_written_functor_reads_the_hidden_data_that_it_has_factors_for(string functor, string unread) => new UserProject($$"""
        [Functor("{{functor}}")] partial class S
        {
            public S? Next { get; set; }
            readonly List<long> _notes = []; public void Note() => _notes.Add(1); public bool IsNew() => _notes.Count == 0;
            bool _status; public void Close() => _status = true; public string Status => _status ? "closed" : "open";
        }
        """).Reports("FG0018", unread);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Computed_properties_of_an_imported_record_raise_no_warning(bool isStripped) => new UserProject(
        "[Functor] partial record S(Pair P, S? Next);",
        "new(new(1, 2), null), new(new(1, 3), null)",
        library: "public record Pair(long A, long B) { public long Sum => A + B; public IEnumerable<long> Both => [A, B]; }",
        isStripped: isStripped).HasBlocks(2);

    [Theory]
    [InlineData(2, "[Functor] partial class S { public string Label { get; set; } public S Next { get; set; } }", "new(), new() { Label = \"\" }")]
    [InlineData(3, "[Functor] partial class S { public S[] Kids { get; set; } }", "new(), new() { Kids = [] }, new() { Kids = [null] }")]
    [InlineData(2, "[Functor] partial record S(Tag Tag, Dictionary<string, S> On); record Tag(string Name);", "new(null, []), new(new(null), [])")]
    [InlineData(3, "[Functor] partial record S(Option O); abstract record Option; record None : Option; record Some(S Next) : Option;", "new(null), new(new None()), new(new Some(null))")]
    [InlineData(2, "[Functor(\"N x P X\")] partial record S(string Label, S[] Next);", "new(null, []), new(\"\", [])")]
    public void Null_is_a_value_in_unannotated_code(int blocks, string source, string states) =>
        new UserProject($"#nullable disable\n{source}", states).HasBlocks(blocks);

    [Fact]
    public void Null_is_a_value_of_a_type_parameter() => new UserProject(
        "global using S = Tree<string>;\n[Functor] partial record Tree<T>(T Value, List<Tree<T>> Kids);", "new(null!, []), new(\"\", [])").HasBlocks(2);
}
