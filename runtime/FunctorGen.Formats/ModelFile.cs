using System.Text;
using FunctorGen.Language;
using FunctorGen.Models;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>Loads files into annotated types, and saves quotients. <see cref="StateSpace"/> needs no such type.</summary>
public static class ModelFile
{
    /// <summary>Reads a file whose functor has the shape of that of <typeparamref name="T"/>. Labels and keys are parsed from their texts.</summary>
    /// <typeparam name="T">A type marked <see cref="FunctorAttribute"/>.</typeparam>
    /// <exception cref="ModelFileException">The file cannot be read, or does not fit the type.</exception>
    public static LoadedModel<T> Load<T>(string path, ReadOptions? options = null)
        where T : IFunctorState<T>
    {
        var file = StateSpace.Open(path, (options ?? new()) with { NeedsWords = true }).File;
        var description = T.Model.Describe();
        if (description.OtherSorts.Count > 0)
        {
            throw new ModelFileException($"{path}: a file has one type of state, and {typeof(T).Name} refers to others");
        }

        var wanted = description.Schema.Root;
        var (append, absent) = WayToRead(file.System, description) ?? throw new ModelFileException(
            $"{path}: its functor is {file.System.Schema.Root}, which does not fit the functor {wanted} of {typeof(T).Name}");
        if (absent.Length > 0)
        {
            var members = string.Join(", ", absent.Order().Select(node => description.Schema.MemberNames[node]).Distinct());
            options?.Notify?.Invoke($"{path}: warning: it gives no value to {members}, which stay as {typeof(T).Name}'s constructor leaves them");
        }

        if (file.InitialWeights is not null)
        {
            options?.Notify?.Invoke($"{path}: warning: the probabilities of the initial states are not loaded");
        }

        try
        {
            return new(Decode(file, append, description, absent), file.Initial);
        }
        catch (Exception misfit) when (misfit is NumberException or OverflowException)
        {
            throw new ModelFileException($"{path}: it does not fit {typeof(T).Name}: {misfit.Message}", misfit);
        }
    }

    /// <summary>Writes the quotient, whole or not at all. The format is that of the extension, or else CoPaR's.</summary>
    /// <param name="minimization">The result of <c>Minimize</c>.</param>
    /// <param name="path">The file. PRISM's and Storm's explicit formats put others beside it.</param>
    /// <param name="initialStates">The indices in the input of the initial states. By default that is the first.</param>
    /// <param name="format">The format, if not that of the extension.</param>
    /// <exception cref="ModelFileException">The file cannot be written, or the format cannot hold the system.</exception>
    public static void SaveQuotient<T>(this Minimization<T> minimization, string path, IEnumerable<int>? initialStates = null, FileFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(minimization);
        ArgumentNullException.ThrowIfNull(path);
        var quotient = minimization.Minimized.Image;
        var (encoded, blockOf) = (minimization.Encoded, minimization.Minimized.Partition.BlockOf);
        var firstBlock = encoded.Count > 0 ? blockOf[encoded.First] : 0;
        initialStates ??= minimization.BlockCount > 0 ? [0] : [];
        int[] initial = [.. initialStates.Select(index => firstBlock + minimization.BlockOf(index)).Distinct()];
        var names = NamesOf(quotient.Sources, quotient.System.Schema.Root.IsSumOfSorts ? null : encoded.Description.Keys);
        FileWriting.Save(new(FormatList.Default.Id, quotient.System, names, initial), path, new() { Format = format });
    }

    /// <summary>The way to append a file's states to a system of the type's functor, and the nodes that get no value. Null if there is none.</summary>
    private static (Action<SystemBuilder, Translation> Append, int[] Absent)? WayToRead<T>(EncodedSystem system, Description<T> description)
    {
        // A type need not have a place for labels that tell no states apart.
        var (root, wanted) = (system.Schema.Root, description.Schema.Root);
        var hasOneLabel = root is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, _] }
            && Enumerable.Range(0, system.StateCount).All(state => system[state][0] == system[0][0]);
        Functor[] parts = hasOneLabel ? [root, root.Children[1]] : [root];
        if (description.OptionalNodes is not { Length: > 0 } && Array.Find(parts, part => Translation.Fits(part, wanted)) is { } same)
        {
            return ((_, translation) => translation.AppendAll(same), []);
        }

        var widening = description.OptionalNodes is { } optional
            ? parts.Select(part => Widening.Of(system, part, wanted, optional, description.HasTexts)).FirstOrDefault(found => found is not null)
            : null;
        return widening is null ? null : (widening.AppendAll, [.. widening.Absent.Select(node => node.Index)]);
    }

    private static T[] Decode<T>(SystemFile file, Action<SystemBuilder, Translation> append, Description<T> description, int[] absent)
    {
        SystemBuilder builder = new(description.Schema);
        try
        {
            append(builder, new(file.System, builder, LabelOf));
        }
        catch (NumberException)
        {
            // A type without a place for the texts of labels may have one for their numbers.
            builder = new(description.Schema);
            append(builder, new(file.System, builder, LabelOf) { TakesNumerals = true });
        }

        int[] states = [.. Enumerable.Range(0, file.System.StateCount)];
        Array.ForEach(states, state => description.Keys?.AddNamed(file.Names[state]));
        return Decoder<T>.DecodeAll(description, new(builder.Build(), states, null), null, absent);

        int? LabelOf(Functor node, string text) => description.LabelParsers.GetValueOrDefault(node.Index)?.Invoke(text);
    }

    /// <summary>The keys of some states, if their texts tell them apart, and else numbers.</summary>
    private static StateNames NamesOf<T>(int[] states, StateKeys<T>? keys)
    {
        var names = new StateNames([]);
        foreach (var key in states.Select(state => keys?.Show(state)).OfType<string>().Distinct())
        {
            names.Add(~names.Spelt.Intern(Encoding.UTF8.GetBytes(key)));
        }

        return names.Count == states.Length ? names : StateNames.Numbers(states.Length);
    }
}
