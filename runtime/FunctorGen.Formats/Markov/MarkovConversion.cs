using FunctorGen.Formats.Output;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Reads a system of another format as a Markov model, where its functor is that of a chain or an MDP.</summary>
internal sealed class MarkovConversion
{
    private readonly EncodedSystem _system;
    private readonly Observations _observations;
    private readonly Dictionary<(int Node, int Id), int> _known = [];
    private readonly bool _hasObservationTexts;

    private MarkovConversion(EncodedSystem system)
    {
        (_system, _observations) = (system, new(system.Schema.Numbers));
        _hasObservationTexts = HasObservationTexts(system);
    }

    /// <summary>Whether a system is a Markov model, or was one before it was written as CoPaR.</summary>
    public static bool StemsFromModel(SystemFile file) => HasObservationTexts(file.System);

    /// <exception cref="ConversionException">The system is no such model.</exception>
    public static MarkovFile From(SystemFile file)
    {
        if (file is MarkovFile markov)
        {
            return markov;
        }

        var root = file.System.Schema.Root;
        var moves = root is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var rest] } ? rest : root;
        var kind = KindOf(moves) ?? throw new ConversionException($"PRISM's and Storm's formats hold Markov chains and MDPs, and this is {file.Kind}");
        if (file.InitialWeights is not null && file.Initial.Length > 1)
        {
            throw new ConversionException("PRISM's and Storm's formats have no initial distribution");
        }

        if (file.WhyNoModel is { } cause)
        {
            throw new ConversionException(cause);
        }

        var hasLabelledBranches = kind == MarkovKind.Mdp && moves.Element.Children[1].Children is [{ Kind: FunctorKind.Product }];
        if (hasLabelledBranches && !HasObservationTexts(file.System))
        {
            throw new ConversionException($"the outcomes of a choice of an MDP have no labels, and this is {file.Kind}");
        }

        var conversion = new MarkovConversion(file.System);
        var model = conversion.Convert(moves);
        var isStated = !(conversion._hasObservationTexts && model.IsChain);
        return new(file.Format, model.Encoded, file.Initial, Refined(kind, model, isStated))
        {
            IsKindStated = isStated,
            IsInitialStated = true,
            HasFractions = file.HasFractions,
        };
    }

    /// <summary>A Markov model again, after it was joined with another.</summary>
    public static MarkovSystem Restored(EncodedSystem joined) =>
        joined.Schema.Tables[1] is Observations ? new(joined) : new MarkovConversion(joined).Convert(joined.Schema.Root.Children[1]);

    private static bool HasObservationTexts(EncodedSystem system) => system.Schema.MemberNames is [_, "labels", ..];

    private static MarkovKind? KindOf(Functor moves)
    {
        if (moves is { Kind: FunctorKind.Set, Element: { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var next] } })
        {
            return next.Kind == FunctorKind.State || AreSteps(next) ? MarkovKind.Mdp : null;
        }

        return AreSteps(moves) ? moves.Kind == FunctorKind.Distribution ? MarkovKind.Dtmc : MarkovKind.Ctmc : null;
    }

    private static bool AreSteps(Functor node) => node is { Basic: BasicFunctorKind.NumberSums, Numbers: not NumberSet.Complex }
        && node.Element is { Kind: FunctorKind.State } or { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, { Kind: FunctorKind.State }] };

    /// <summary>The functor of a converted Markov model does not show whether its weights are probabilities, nor whether it has exit rates.</summary>
    private static MarkovKind Refined(MarkovKind kind, MarkovSystem model, bool isStated)
    {
        if (kind != MarkovKind.Mdp)
        {
            return isStated || !Distributions.AllAddUp(model) ? kind : MarkovKind.Dtmc;
        }

        if (!Distributions.AllAddUp(model))
        {
            throw new ConversionException("the weights of a choice do not add up to 1");
        }

        return model.Any(choice => model.Observations.Find(choice.Observation, FactKind.Timed) is not null) ? MarkovKind.Automaton : kind;
    }

    private MarkovSystem Convert(Functor moves)
    {
        var root = _system.Schema.Root;
        var isChain = moves.Kind != FunctorKind.Set;
        var next = isChain ? moves : moves.Element.Children[1];
        var builder = new MarkovBuilder(isChain, next.Children is [{ Kind: FunctorKind.Product }], _observations);
        List<Step> steps = [];
        for (var state = 0; state < _system.StateCount; state++)
        {
            var at = _system.StartOf(state);
            builder.BeginState(moves == root ? Observations.None : Observe(root.Children[0], at++, isOfState: true));
            if (isChain)
            {
                builder.AddChoice(Observations.None, ListSteps(new(moves, at, 1), steps));
                continue;
            }

            foreach (var choice in _system.PartsOf(moves, at))
            {
                builder.AddChoice(Observe(choice.Node.Children[0], choice.At, isOfState: false), ListSteps(new(next, choice.At + 1, 1), steps));
            }
        }

        return builder.Build();
    }

    private List<Step> ListSteps(Piece next, List<Step> steps)
    {
        steps.Clear();
        foreach (var step in next.Node.Kind == FunctorKind.State ? [next] : _system.PartsOf(next.Node, next.At))
        {
            var hasOwn = step.Node.Kind == FunctorKind.Product;
            var weight = _observations.Numbers.Sign(step.Label) >= 0 ? step.Label : throw new ConversionException("a rate cannot be negative");
            var observation = hasOwn ? Observe(step.Node.Children[0], step.At, isOfState: false) : Observations.None;
            steps.Add(new(observation, _system.Words[hasOwn ? step.At + 1 : step.At], weight));
        }

        return steps;
    }

    /// <summary>A constant becomes the label or action that its text names.</summary>
    private int Observe(Functor node, int at, bool isOfState)
    {
        var id = _system.Words[at];
        if (!_known.TryGetValue((node.Index, id), out var observation))
        {
            _known[(node.Index, id)] = observation = Observe(_system.Schema.Show(node, id), isOfState);
        }

        return observation;
    }

    private int Observe(string text, bool isOfState)
    {
        if (_hasObservationTexts || text == ObservationText.Nothing)
        {
            try
            {
                return ObservationText.Parse(_observations, text, isOfState);
            }
            catch (NumberException fault)
            {
                throw new ConversionException(fault.Message);
            }
        }

        return isOfState ? _observations.Of(new Fact(FactKind.Label, _observations.Labels.IndexOf(text))) : _observations.OfAction(text);
    }
}
