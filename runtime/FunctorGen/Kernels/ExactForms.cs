using System.Runtime.CompilerServices;
using FunctorGen.Numbers;

namespace FunctorGen.Kernels;

/// <summary>
/// Numbers values so that two of one shape get the same id exactly when they are equal, with no trust in any hash.
/// Ids compare only until the next <see cref="Clear"/>. One thread uses it at a time.
/// </summary>
internal sealed unsafe class ExactForms(Attempt attempt)
{
    private const int MostKept = 1024;

    private readonly SequenceTable<int> _forms = new();
    private readonly (nint Model, int Id, long Clears)[] _recentModels = new (nint, int, long)[256];
    private readonly object?[] _valueTables = new object?[attempt.Schema.Nodes.Length];
    private long _clears;

    public Attempt Attempt { get; } = attempt;

    /// <summary>Room for the users' functors.</summary>
    public HashScratch Scratch => field ??= new(Attempt);

    /// <summary>A stack of the forms being written.</summary>
    public ValueList<int> Words { get; } = new(256);

    /// <summary>A stack of the elements of the collections being written.</summary>
    public ValueList<ExactEntry> Entries { get; } = new(64);

    public SumTable Sums { get; } = new(attempt.Schema.Numbers, attempt.Cancellation);

    public void Clear()
    {
        _clears++;
        _forms.Clear();
        Sums.Clear();
    }

    /// <summary>The id of the value at <paramref name="cursor"/>, which moves past it.</summary>
    public int IdOf<TShape>(TShape shape, ref int* cursor, int* blocks)
        where TShape : struct, IShape
    {
        var start = Words.Count;
        var walker = new ExactWalker(cursor, blocks, this);
        shape.Walk(ref walker);
        cursor = walker.Cursor;
        return TakeId(start);
    }

    /// <summary>Compares a value with a model. The ids of recent models are kept, so the blocks must not change between calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLike<TShape>(TShape shape, int* model, int* value, int* blocks)
        where TShape : struct, IShape
    {
        if (_forms.Count > MostKept || _forms.TotalLength > 16 * MostKept)
        {
            Clear();
        }

        ref var recent = ref _recentModels[(int)(Hashing.Step(0, (ulong)model) >> 24) & (_recentModels.Length - 1)];
        if (recent.Model != (nint)model || recent.Clears != _clears)
        {
            recent = ((nint)model, IdOf(shape, ref model, blocks), _clears);
        }

        return IdOf(shape, ref value, blocks) == recent.Id;
    }

    /// <summary>Takes the form from <paramref name="start"/> on off the stack, and gives its id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeId(int start)
    {
        // A form of one natural number is its own id, and the table's ids are negative.
        var form = Words.From(start);
        Words.Count = start;
        return form is [>= 0 and var only] ? only : ~_forms.Intern(form);
    }

    /// <summary>Appends a total of the collection at <paramref name="node"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteValue<T>(int node, T value)
    {
        if (typeof(T) == typeof(long) || typeof(T) == typeof(ulong))
        {
            var bits = Unsafe.As<T, long>(ref value);
            Words.Add((int)bits);
            Words.Add((int)(bits >> 32));
        }
        else
        {
            Words.Add(((ValueTable<T>)(_valueTables[node] ??= new ValueTable<T>())).IdOf(value));
        }
    }
}
