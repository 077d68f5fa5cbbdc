using FunctorGen.Functors;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>The kernel of a functor first seen at run time. It does by a switch on the functor what a generated kernel has written out.</summary>
internal readonly struct InterpretedKernel : IKernel
{
    private readonly Step _step;

    public InterpretedKernel(Schema schema)
    {
        var steps = new Step[schema.Nodes.Length];
        for (var index = steps.Length - 1; index >= 0; index--)
        {
            var node = schema.Nodes[index];
            steps[index] = new(node.Kind, node.Basic, index, node.Size, node.IsLayered, Array.ConvertAll(node.Children, child => steps[child.Index]), steps);
        }

        _step = steps[0];
    }

    private InterpretedKernel(Step step) => _step = step;

    /// <summary>What to do with the struct of a basic functor, once the switch has found it.</summary>
    private interface IBasicFunctorUse<TSubject>
    {
        void With<TFunctor>(ref TSubject subject)
            where TFunctor : struct, IBasicFunctor;
    }

    /// <summary>The shape of a part of the functor.</summary>
    public InterpretedKernel this[Functor node] => new(_step.All[node.Index]);

    public void Walk<TWalker>(ref TWalker walker)
        where TWalker : struct, IWalker => Walk(_step, ref walker);

    public void Init(int node, Cell cell) => Use(_step.All[node].Basic, new CellUse(update: false), ref cell);

    public void Update(int node, Cell cell) => Use(_step.All[node].Basic, new CellUse(update: true), ref cell);

    private static void Walk<TWalker>(Step step, ref TWalker walker)
        where TWalker : struct, IWalker
    {
        switch (step.Kind)
        {
            case FunctorKind.State:
                walker.State();
                break;
            case FunctorKind.Number or FunctorKind.Finite:
                walker.Constant();
                break;
            case FunctorKind.Product:
                foreach (var part in step.Parts)
                {
                    // Most parts are leaves, and a call for each would double the time.
                    if (part.Kind == FunctorKind.State)
                    {
                        walker.State();
                    }
                    else if (part.Kind <= FunctorKind.Finite)
                    {
                        walker.Constant();
                    }
                    else
                    {
                        Walk(part, ref walker);
                    }
                }

                break;
            case FunctorKind.Sum:
                Walk(step.Parts[walker.Constant()], ref walker);
                break;
            case FunctorKind.Exponent or FunctorKind.List:
                Repeat(step.Parts[0], step.Kind == FunctorKind.List ? walker.Constant() : step.Size, ref walker);
                break;
            default:
                Use(step.Basic, new CollectionUse<TWalker>(step), ref walker);
                break;
        }
    }

    private static void Repeat<TWalker>(Step step, int count, ref TWalker walker)
        where TWalker : struct, IWalker
    {
        if (step.Kind == FunctorKind.State)
        {
            walker.States(count);
            return;
        }

        for (; count > 0; count--)
        {
            Walk(step, ref walker);
        }
    }

    private static void Use<TUse, TSubject>(BasicFunctorKind basic, TUse use, ref TSubject subject)
        where TUse : struct, IBasicFunctorUse<TSubject>
    {
        switch (basic)
        {
            case BasicFunctorKind.Powerset:
                use.With<Powerset>(ref subject);
                break;
            case BasicFunctorKind.Bag:
                use.With<Bag>(ref subject);
                break;
            case BasicFunctorKind.NumberSums:
                use.With<NumberSums>(ref subject);
                break;
            case BasicFunctorKind.NaturalMax:
                use.With<MonoidValued<NaturalMax, long>>(ref subject);
                break;
            case BasicFunctorKind.Max:
                use.With<MonoidValued<Max, long>>(ref subject);
                break;
            case BasicFunctorKind.Min:
                use.With<MonoidValued<Min, long>>(ref subject);
                break;
            case BasicFunctorKind.WordOr:
                use.With<MonoidValued<WordOr, ulong>>(ref subject);
                break;
            case BasicFunctorKind.WordAnd:
                use.With<MonoidValued<WordAnd, ulong>>(ref subject);
                break;
            case BasicFunctorKind.UserWithLabels:
                use.With<UserCollection<NumberSums>>(ref subject);
                break;
            case BasicFunctorKind.UserWithoutLabels:
                use.With<UserCollection<Bag>>(ref subject);
                break;
        }
    }

    private readonly struct CollectionUse<TWalker>(Step collection) : IBasicFunctorUse<TWalker>
        where TWalker : struct, IWalker
    {
        public void With<TFunctor>(ref TWalker walker)
            where TFunctor : struct, IBasicFunctor =>
            walker.Collection<TFunctor, InterpretedKernel>(collection.Index, new(collection.Parts[0]), collection.IsLayered);
    }

    private readonly struct CellUse(bool update) : IBasicFunctorUse<Cell>
    {
        public void With<TFunctor>(ref Cell cell)
            where TFunctor : struct, IBasicFunctor
        {
            if (update)
            {
                cell.Update<TFunctor>();
            }
            else
            {
                cell.Init<TFunctor>();
            }
        }
    }

    /// <summary>What the walk needs of a node of the functor, worked out once.</summary>
    private sealed record Step(FunctorKind Kind, BasicFunctorKind Basic, int Index, int Size, bool IsLayered, Step[] Parts, Step[] All);
}
