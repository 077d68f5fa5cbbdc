using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>
/// Compares states exactly with the models of their blocks, and keeps the forms of recent models.
/// The blocks must not change meanwhile. One thread uses it at a time.
/// </summary>
/// <param name="attempt">The values of the labels.</param>
/// <param name="modelsKept">A power of two.</param>
internal sealed class ModelForms(Attempt attempt, int modelsKept)
{
    private readonly ExactForms _forms = new(attempt);
    private readonly ValueList<int> _modelWords = new();
    private readonly Model[] _models = new Model[modelsKept];
    private readonly int _mostWords = Math.Max(1 << 13, 64 * modelsKept);
    private int _generation = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsLike<TShape>(TShape shape, PinnedSystem system, int model, int state, NativeArray<int> blocks, NativeArray<int> room)
        where TShape : struct, IShape
    {
        if (_forms.KeptWords + _modelWords.Count > _mostWords)
        {
            _forms.Clear();
            _modelWords.Count = 0;
            _generation++;
        }

        var block = blocks[state];
        ref var known = ref _models[block & (_models.Length - 1)];
        if (known.Block != block || known.Generation != _generation)
        {
            var form = FormOf(shape, system.WordsOf(model, room), blocks);
            known = new(block, _generation, _modelWords.Count, form.Length);
            _modelWords.Add(form);
        }

        return FormOf(shape, system.WordsOf(state, room), blocks).SequenceEqual(_modelWords.Span.Slice(known.Start, known.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> FormOf<TShape>(TShape shape, WordPointer state, WordPointer blocks)
        where TShape : struct, IShape
    {
        _forms.Words.Count = 0;
        var walker = new ExactWalker(state, blocks, _forms);
        shape.Walk(ref walker);
        return _forms.Words.Span;
    }

    private readonly record struct Model(int Block, int Generation, int Start, int Length);
}
