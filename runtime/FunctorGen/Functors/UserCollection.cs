using System.Diagnostics;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// Stands in the interpreted kernel for a user's monoid or functor, which it finds in the schema. Only quotients and explanations
/// interpret those, and both compare exactly; the engine always has their generated kernel.
/// </summary>
/// <typeparam name="TLike">A basic functor that has labels if the user's has.</typeparam>
internal readonly struct UserCollection<TLike> : IBasicFunctor
    where TLike : struct, IBasicFunctor
{
    public bool HasLabels => default(TLike).HasLabels;

    public void WriteExact(int node, Span<ExactEntry> entries, ExactForms forms)
    {
        var user = (UserFunctor)forms.Attempt.Schema.Extensions[node]!;
        user.Basic.WriteExact(node, entries, forms);
    }

    public void BeginHash(int node, int count, HashScratch scratch) => throw new UnreachableException();

    public void AddToHash(ulong key, int label) => throw new UnreachableException();

    public ulong EndHash(int node, HashScratch scratch) => throw new UnreachableException();

    public void Init(Cell cell) => throw new UnreachableException();

    public void Update(Cell cell) => throw new UnreachableException();
}
