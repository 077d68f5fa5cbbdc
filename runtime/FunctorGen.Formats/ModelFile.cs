using System.Text;
using FunctorGen.Engine;
using FunctorGen.Formats.Output;
using FunctorGen.Language;
using FunctorGen.Models;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>Loads files into annotated types, and saves quotients.</summary>
public static class ModelFile
{
    /// <summary>Reads a file whose functor has the shape of that of <typeparamref name="T"/>. Labels and keys are parsed from their texts.</summary>
    /// <typeparam name="T">A type marked <see cref="FunctorAttribute"/>.</typeparam>
    /// <exception cref="ModelFileException">The file cannot be read, or does not fit the type.</exception>
    public static LoadedModel<T> Load<T>(string path, ReadOptions? options = null)
        where T : IFunctorState<T>
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        using var team = new Team(-1, options.CancellationToken);
        var (file, description) = (FileReading.Read(path, new(team, options)), T.Model.Describe());
        var (root, wanted, system) = (file.System.Schema.Root, description.Schema.Root, file.System);

        // A type need not have a place for labels that tell no states apart.
        var hasOneLabel = root is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, _] } && Enumerable.Range(0, system.StateCount).All(state => system[state][0] == system[0][0]);
        var from = Translation.Fits(root, wanted) ? root
            : hasOneLabel && Translation.Fits(root.Children[1], wanted) ? root.Children[1]
            : throw new ModelFileException($"{path}: its functor is {root}, which does not fit the functor {wanted} of {typeof(T).Name}");
        if (file.InitialWeights is not null)
        {
            options.Notify?.Invoke($"{path}: warning: the probabilities of the initial states are not loaded");
        }

        try
        {
            var builder = new SystemBuilder(description.Schema);
            new Translation(system, builder, (node, text) => description.LabelParsers.GetValueOrDefault(node.Index)?.Invoke(text)).AppendAll(from);
            int[] states = [.. Enumerable.Range(0, system.StateCount)];
            Array.ForEach(states, state => description.Keys?.AddNamed(file.Names[state]));
            return new(new Decoder<T>(description, new(builder.Build(), states, null), null).DecodeAll(), file.Initial);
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
        var quotient = minimization.EncodedQuotient();
        int[] initial = [.. (initialStates ?? Enumerable.Range(0, Math.Min(1, minimization.BlockCount))).Select(index => minimization.BlockOf(index)).Distinct()];
        var names = new StateNames([]);
        foreach (var key in quotient.Sources.Select(state => minimization.Encoded.Description.Keys?.Show(state)).OfType<string>().Distinct())
        {
            names.Add(~names.Spelt.Intern(Encoding.UTF8.GetBytes(key)));
        }

        var file = new SystemFile(FileFormat.Copar, quotient.System, names.Count == quotient.Sources.Length ? names : StateNames.Numbers(quotient.Sources.Length), initial);
        using var files = new OutputFiles(CancellationToken.None);
        FileWriting.Write(file, format ?? FileWriting.FormatFor(path, FileFormat.Copar), new(path, files, null, null));
        files.Commit();
    }
}
