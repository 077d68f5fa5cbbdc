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
    private interface IBasicFunctorUse
    {
        void With<TFunctor>()
            where TFunctor : struct, IBasicFunctor;
    }

    /// <summary>The shape of a part of the functor.</summary>
    public InterpretedKernel this[Functor node] => new(_step.All[node.Index]);

    public void Walk<TWalker>(ref TWalker walker)
        where TWalker : struct, IWalker => Walk(_step, ref walker);

    public void Init(int node, Cell cell) => Use(_step.All[node].Basic, new CellUse(cell, update: false));

    public void Update(int node, Cell cell) => Use(_step.All[node].Basic, new CellUse(cell, update: true));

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
                Use(step.Basic, new CollectionUse<TWalker>(step, ref walker));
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

    private static void Use<TUse>(BasicFunctorKind basic, TUse use)
        where TUse : IBasicFunctorUse, allows ref struct
    {
        switch (basic)
        {
            case BasicFunctorKind.Powerset:
                use.With<Powerset>();
                break;
            case BasicFunctorKind.Bag:
                use.With<Bag>();
                break;
            case BasicFunctorKind.NumberSums:
                use.With<NumberSums>();
                break;
            case BasicFunctorKind.NaturalMax:
                use.With<MonoidValued<NaturalMax, long>>();
                break;
            case BasicFunctorKind.Max:
                use.With<MonoidValued<Max, long>>();
                break;
            case BasicFunctorKind.Min:
                use.With<MonoidValued<Min, long>>();
                break;
            case BasicFunctorKind.WordOr:
                use.With<MonoidValued<WordOr, ulong>>();
                break;
            case BasicFunctorKind.WordAnd:
                use.With<MonoidValued<WordAnd, ulong>>();
                break;
            case BasicFunctorKind.UserWithLabels:
                use.With<UserCollection<NumberSums>>();
                break;
            case BasicFunctorKind.UserWithoutLabels:
                use.With<UserCollection<Bag>>();
                break;
        }
    }

    private readonly ref struct CollectionUse<TWalker> : IBasicFunctorUse
        where TWalker : struct, IWalker
    {
        private readonly Step _collection;
        private readonly ref TWalker _walker;

        public CollectionUse(Step collection, ref TWalker walker)
        {
            _collection = collection;
            _walker = ref walker;
        }

        public void With<TFunctor>()
            where TFunctor : struct, IBasicFunctor =>
            _walker.Collection<TFunctor, InterpretedKernel>(_collection.Index, new(_collection.Parts[0]), _collection.IsLayered);
    }

    private readonly struct CellUse(Cell cell, bool update) : IBasicFunctorUse
    {
        public void With<TFunctor>()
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
