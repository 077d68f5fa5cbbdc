using System.Runtime.CompilerServices;
using FunctorGen.Numbers;

namespace FunctorGen.Kernels;

/// <summary>
/// Numbers values so that two of one shape get the same id exactly when they are equal, with no trust in any hash.
/// Ids compare only until the next <see cref="Clear"/>. One thread uses it at a time.
/// </summary>
internal sealed class ExactForms(Attempt attempt)
{
    private readonly SequenceTable<int> _forms = new();
    private readonly object?[] _valueTables = new object?[attempt.Schema.Nodes.Length];

    public Attempt Attempt { get; } = attempt;

    /// <summary>Room for the users' functors.</summary>
    public HashScratch Scratch => field ??= new(Attempt);

    /// <summary>A stack of the forms being written.</summary>
    public ValueList<int> Words { get; } = new(256);

    /// <summary>A stack of the elements of the collections being written.</summary>
    public ValueList<ExactEntry> Entries { get; } = new(64);

    public SumTable Sums { get; } = new(attempt.Schema.Numbers, attempt.Cancellation);

    /// <summary>The words of all forms that have an id.</summary>
    public int KeptWords => _forms.TotalLength;

    public void Clear()
    {
        _forms.Clear();
        Sums.Clear();
    }

    public int IdOf<TShape>(TShape shape, WordPointer value, WordPointer blocks)
        where TShape : struct, IShape => IdOf(shape, value, blocks, out _);

    public int IdOf<TShape>(TShape shape, WordPointer value, WordPointer blocks, out int length)
        where TShape : struct, IShape
    {
        var start = Words.Count;
        var walker = new ExactWalker(value, blocks, this);
        shape.Walk(ref walker);
        length = (int)(walker.Position - value);
        return TakeId(start);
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
