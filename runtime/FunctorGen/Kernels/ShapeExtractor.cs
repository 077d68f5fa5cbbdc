using System.Runtime.CompilerServices;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

internal sealed unsafe class ShapeExtractor<TShape>(TShape shape) : IShapeExtractor
    where TShape : struct, IShape
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Extract(Span<int> words, Span<int> successors, Span<int> positions)
    {
        fixed (int* first = words, successorList = successors, positionList = positions)
        {
            var walker = new SuccessorWalker<Lister>(first, new(first, successorList, positionList));
            shape.Walk(ref walker);
            return walker.Sink.Count;
        }
    }

    private struct Lister(int* first, int* successors, int* positions) : ISuccessorSink
    {
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor)
        {
            successors[Count] = successor;
            positions[Count] = (int)((int*)Unsafe.AsPointer(ref successor) - first);
            successor = Count++;
        }
    }
}
