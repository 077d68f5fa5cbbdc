using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>Stands in the interpreted kernel for a user's monoid or functor, which it finds in the schema.</summary>
/// <typeparam name="TLike">A basic functor that has labels if the user's has.</typeparam>
internal struct UserCollection<TLike> : IBasicFunctor
    where TLike : struct, IBasicFunctor
{
    private IBasicFunctor _hashing;

    public readonly bool HasLabels => default(TLike).HasLabels;

    public readonly void WriteExact(int node, Span<ExactEntry> entries, ExactForms forms) =>
        At(node, forms.Attempt).WriteExact(node, entries, forms);

    public void BeginHash(int node, int count, HashScratch scratch)
    {
        // The boxed struct holds the hash that it is working out, so each thread needs a copy.
        _hashing = scratch.UserFunctors[node] ??= (IBasicFunctor)RuntimeHelpers.GetObjectValue(At(node, scratch.Attempt));
        _hashing.BeginHash(node, count, scratch);
    }

    public readonly void AddToHash(ulong key, int label) => _hashing.AddToHash(key, label);

    public readonly ulong EndHash(int node, HashScratch scratch) => _hashing.EndHash(node, scratch);

    public readonly void Init(Cell cell) => At(cell.Node, cell.Attempt).Init(cell);

    public readonly void Update(Cell cell) => At(cell.Node, cell.Attempt).Update(cell);

    private static IBasicFunctor At(int node, Attempt attempt) => ((UserFunctor)attempt.Schema.Extensions[node]!).Basic;
}
