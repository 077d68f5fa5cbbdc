using System.Numerics;
using System.Runtime.InteropServices;
using FunctorGen.Language;
using FunctorGen.Mpi.Transport;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>States that came from any ranks, as a system of their own whose successors stand for blocks.</summary>
internal sealed class Parcel
{
    private readonly SystemBuilder _builder;
    private readonly WordTable.Writer _words;
    private readonly Interner<long> _blocks = new();
    private readonly ValueList<byte> _values = new();

    public Parcel(Functor functor)
    {
        _builder = new(new Schema(functor));
        _words = new(_builder.Schema.Numbers.Words);
    }

    public int BlockCount => _blocks.Count;

    public EncodedSystem Build() => _builder.Build();

    /// <summary>Writes a state's words, and then by value the blocks and weights that they stand for.</summary>
    public void Write(EncodedSystem system, int state, Blocks blocks, Outbox box)
    {
        var (values, numbers) = (new Outbox(_values), system.Schema.Numbers);
        _values.Count = 0;
        Places.Visit(system.Schema.Root, system.Words, system.StartOf(state), (node, ref word) => _ =
            node.Kind == FunctorKind.State ? values.Put(blocks[word])
            : word >= 0 || node.Kind == FunctorKind.Number ? values
            : node.Numbers == NumberSet.Words ? values.Put(numbers.Words[word])
            : WriteNumber(numbers, word, values));
        box.PutBytes(MemoryMarshal.AsBytes(system[state])).PutBytes(_values.Span);
    }

    /// <summary>Adds a state, and returns its number.</summary>
    public int Read(ref Letter letter)
    {
        var start = _builder.Words.Count;
        var words = letter.TakeBytes();
        words.CopyTo(MemoryMarshal.AsBytes(_builder.Words.Extend(words.Length / sizeof(int))));
        var (values, at) = (letter.TakeBytes().ToArray(), 0);
        Places.Visit(_builder.Schema.Root, _builder.Words.Items, start, (node, ref word) =>
        {
            var rest = new Letter(values.AsSpan(at));
            word = node.Kind == FunctorKind.State ? _blocks.IdOf(rest.Take<long>())
                : word >= 0 || node.Kind == FunctorKind.Number ? word
                : node.Numbers == NumberSet.Words ? _words.IdOf(rest.Take<ulong>())
                : ReadNumber(ref rest);
            at = values.Length - rest.Length;
        });
        _builder.EndState();
        return _builder.StateCount - 1;
    }

    private static Outbox WriteNumber(NumberTable numbers, int id, Outbox box) =>
        numbers.IsSmall(id, out var numerator, out var denominator) ? box.Put(Form.Small).Put(numerator).Put(denominator)
        : numbers.FormOf(id) switch
        {
            NumberForm.Infinite => box.Put(Form.Infinite).Put(numbers.Sign(id)),
            NumberForm.Complex => WriteNumber(numbers, numbers.Parts(id).Imaginary, WriteNumber(numbers, numbers.Parts(id).Real, box.Put(Form.Complex))),
            _ => box.Put(Form.Large).PutBytes(numbers.Rational(id).Numerator.ToByteArray()).PutBytes(numbers.Rational(id).Denominator.ToByteArray()),
        };

    private int ReadNumber(ref Letter letter) => letter.Take<Form>() switch
    {
        Form.Small => _builder.Schema.Numbers.Of(letter.Take<long>(), letter.Take<long>()),
        Form.Infinite => _builder.Schema.Numbers.OfInfinity(letter.Take<int>()),
        Form.Complex => _builder.Schema.Numbers.OfComplex(ReadNumber(ref letter), ReadNumber(ref letter)),
        _ => _builder.Schema.Numbers.Of(new Fraction(new BigInteger(letter.TakeBytes()), new BigInteger(letter.TakeBytes()))),
    };

    private enum Form : byte
    {
        Small,
        Large,
        Infinite,
        Complex,
    }
}
