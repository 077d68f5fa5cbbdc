using FunctorGen.Formats.Output;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Reads a system as a Markov model, for the writers. It takes those of other formats too where their functor is one of a chain or an MDP.</summary>
internal sealed class MarkovDecoder
{
    private readonly EncodedSystem _system;
    private readonly MarkovModel _model;

    private MarkovDecoder(SystemFile file) => (_system, _model) = (file.System, new(file.System.Schema.Numbers) { StateCount = file.System.StateCount });

    /// <exception cref="ConversionException">The system is no such model.</exception>
    public static MarkovModel Decode(SystemFile file)
    {
        var decoder = new MarkovDecoder(file);
        var (model, root, original) = (decoder._model, file.System.Schema.Root, file as MarkovFile);
        var hasLabels = root is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, _] };
        var moves = hasLabels ? root.Children[1] : root;
        model.Kind = original?.ModelKind ?? KindOf(moves) ?? throw new ConversionException($"PRISM's and Storm's formats hold Markov chains and MDPs, and this is {file.Kind}");
        model.Initial = file.InitialWeights is not null && file.Initial.Length > 1 ? throw new ConversionException("PRISM's and Storm's formats have no initial distribution")
            : original is { IsInitialStated: false } && file.Initial is [] or [0] ? null : [.. file.Initial];
        (model.IsKindStated, model.Valuations) = (original?.IsKindStated ?? true, original?.Valuations);
        original?.Labels.ForEach(label => model.Labels[label] = []);
        model.Rewards.AddRange(original?.Rewards.Select(structure => structure.Emptied()) ?? []);
        for (var state = 0; state < model.StateCount; state++)
        {
            var at = file.System.StartOf(state);
            if (hasLabels)
            {
                decoder.AddLabels(state, decoder.Observe(root.Children[0], at++, isState: true));
            }

            decoder.AddMoves(state, moves, at);
        }

        return model;
    }

    private static MarkovKind? KindOf(Functor moves) => moves switch
    {
        { Kind: FunctorKind.Set, Element: { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var next] } } =>
            next is { Kind: FunctorKind.State } or { Kind: FunctorKind.Distribution, Element.Kind: FunctorKind.State } ? MarkovKind.Mdp : null,
        { Basic: BasicFunctorKind.NumberSums, Numbers: not NumberSet.Complex, Element: { Kind: FunctorKind.State } or { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, { Kind: FunctorKind.State }] } } =>
            moves.Kind == FunctorKind.Distribution ? MarkovKind.Dtmc : MarkovKind.Ctmc,
        _ => null,
    };

    /// <summary>A constant from another format becomes labels or an action, if its text can be their names.</summary>
    private Observation Observe(Functor node, int at, bool isState)
    {
        if (_system.Schema.Tables[node.Index] is ValueTable<Observation> table)
        {
            return table[_system.Words[at]];
        }

        var text = _system.Schema.Show(node, _system.Words[at]);
        string[] names = text == "none" ? [] : [.. (isState ? text.Split(' ') : [text]).Select(name => name is [>= '0' and <= '9', ..] ? $"_{name}" : name)];
        return names.All(name => name is not ("" or "init") && name.All(character => char.IsLetterOrDigit(character) || character == '_')) && !(text is ['_', >= '0' and <= '9', ..])
            ? new(text) { Names = names }
            : throw new ConversionException($"'{text}' cannot be the name of a label or an action there");
    }

    private void AddLabels(int state, Observation observation)
    {
        foreach (var name in observation.Names)
        {
            _model.Labels.TryAdd(name, []);
            _model.Labels[name].Add(state);
        }

        AddRewards(observation, state, structure => structure.OfStates);
        _ = observation.ExitRate != 0 && _model.ExitRates.TryAdd(state, observation.ExitRate);
    }

    private void AddRewards(Observation? observation, int key, Func<RewardStructure, Dictionary<int, int>?> kind)
    {
        foreach (var (index, reward) in (observation?.Rewards ?? []).Index().Where(reward => reward.Item != 0))
        {
            kind(_model.Rewards[index])![key] = reward;
        }
    }

    private void AddMoves(int state, Functor moves, int at)
    {
        if (_model.IsChain)
        {
            AddEdges(state, 0, new(moves, at, 1), null);
            return;
        }

        foreach (var (number, choice) in _system.PartsOf(moves, at).Index())
        {
            AddEdges(state, number, new(choice.Node.Children[1], choice.At + 1, 1), Observe(choice.Node.Children[0], choice.At, isState: false));
        }
    }

    private void AddEdges(int state, int choice, Piece edges, Observation? ofChoice)
    {
        foreach (var edge in edges.Node.Kind == FunctorKind.State ? [edges] : _system.PartsOf(edges.Node, edges.At))
        {
            var own = edge.Node.Kind == FunctorKind.Product ? Observe(edge.Node.Children[0], edge.At, isState: false) : null;
            AddRewards(ofChoice, _model.Transitions.Count, structure => structure.OfTransitions);
            AddRewards(own, _model.Transitions.Count, structure => structure.OfTransitions);
            var action = (ofChoice ?? own)?.Names is [var name] ? _model.Actions.IdOf(name) : 0;
            var weight = _model.Numbers.Sign(edge.Label) >= 0 ? edge.Label : throw new ConversionException("a rate cannot be negative");
            _model.Transitions.Add(new Transition(state, choice, _system.Words[edge.At + (own is null ? 0 : 1)], weight, action));
        }
    }
}
