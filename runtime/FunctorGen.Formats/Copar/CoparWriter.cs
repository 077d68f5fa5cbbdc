using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>Writes any system in CoPaR's syntax. What that has no place for, such as the names of labels, goes into comments.</summary>
internal sealed class CoparWriter
{
    private readonly SystemFile _file;
    private readonly Schema _schema;
    private readonly int[] _words;
    private readonly Dictionary<(int Node, int Id), byte[]> _texts = [];
    private readonly CoparComments _comments;
    private readonly Action<int, TextOutput> _writeName;

    /// <param name="file">The system.</param>
    /// <param name="writeName">Writes the name of a state or successor, if that is not one of the file's.</param>
    public CoparWriter(SystemFile file, Action<int, TextOutput>? writeName = null)
    {
        (_file, _schema, _words) = (file, file.System.Schema, file.System.Words);
        if (Array.Find(_schema.Nodes, node => node.Extension is not null) is { } custom)
        {
            throw new ConversionException($"a file cannot name {custom.Extension!.Name}, which only this program knows");
        }

        _comments = (file as CoparFile)?.Comments ?? new();
        _writeName = writeName ?? LegalNames();
        if (file is not CoparFile && Array.Exists(_schema.Tables, table => table is not null))
        {
            NumberLabels();
        }
    }

    public bool HasComments => ListsInitial || _comments.Lines.Count > 0;

    private int InjectionBase => (_file as CoparFile)?.InjectionBase ?? 1;

    /// <summary>Without the comment, the first state is the initial one.</summary>
    private bool ListsInitial => _file is CoparFile
        ? _comments.Initial is not null || _file.Initial.Length > 1
        : _file.Format != FileFormat.Copar || (_file.Initial is not [0] && _file.System.StateCount > 0);

    public void Write(TextOutput output) => Write(new WholeText(output), [.. Enumerable.Range(0, _file.System.StateCount)], _file.Initial);

    /// <param name="text">Where it goes.</param>
    /// <param name="states">The states to write.</param>
    /// <param name="starts">The initial states, with -1 for those that another rank writes.</param>
    public void Write(IJoinedText text, int[] states, int[] starts)
    {
        text.AddOnce(output => output.Write($"{_schema.Root}\n"));
        if (ListsInitial)
        {
            int[] own = [.. Enumerable.Range(0, starts.Length).Where(index => starts[index] >= 0)];
            text.AddOnce(output => output.Write($"# {CoparComments.InitialLead}"));
            text.Add(own.Length, (at, output) => WriteStart(own[at], starts[own[at]], output), at => own[at]);
            text.AddOnce(output => output.Write('\n'));
        }

        text.AddOnce(output => output.WriteLines([.. _comments.Lines.Select(comment => $"# {comment}"), ""]));

        // A converted system keeps its order, since its names are often its numbers.
        var first = _file is CoparFile && starts.Length > 0 ? starts[0] : -1;
        var others = Array.FindAll(states, state => state != first);
        text.Add(first < 0 ? 0 : 1, (_, output) => WriteState(first, output));
        text.Add(others.Length, (index, output) => WriteState(others[index], output));
    }

    private Action<int, TextOutput> LegalNames()
    {
        var names = _file.Names;
        var codes = Enumerable.Range(0, names.Count).Select(names.CodeOf);
        if (codes.All(code => code >= 0 || CoparSyntax.IsName(names.Spelt[~code])))
        {
            return names.Write;
        }

        for (var state = 0; state < names.Count; state++)
        {
            _comments.AddTitle($"s{state}", names[state]);
        }

        return (state, output) => output.Write('s').Write(state);
    }

    private void WriteStart(int index, int state, TextOutput output)
    {
        using var written = new MemoryStream();
        var nameOutput = new TextOutput(written, bufferSize: 64);
        _writeName(state, nameOutput);
        nameOutput.Flush();
        var name = Encoding.UTF8.GetString(written.ToArray());
        output.Write(index > 0 ? ", "u8 : []).Write(_comments.Titles.GetValueOrDefault(name, name));
        if (_file.InitialWeights is { } weights)
        {
            output.Write($" with {NumberText.Of(_schema.Numbers, weights[index])}");
        }
    }

    private void WriteState(int state, TextOutput output)
    {
        _writeName(state, output);
        Write(_schema.Root, _file.System.StartOf(state), output.Write(": "u8));
        output.Write('\n');
    }

    /// <summary>Gives each label that is no number the next free number, in the order of first use.</summary>
    private void NumberLabels()
    {
        _file.System.VisitConstants((node, at) =>
        {
            var id = _words[at];
            if (_schema.Tables[node.Index] is not null && !_texts.ContainsKey((node.Index, id)))
            {
                _texts[(node.Index, id)] = Encoding.ASCII.GetBytes(FormattableString.Invariant($"{_comments.Labels.Count}"));
                _comments.AddLabel(_schema.MemberNames[node.Index] ?? "label", _schema.Show(node, id));
            }
        });

        var places = CoparLabels.PlacesOf(_schema);
        int[] plain = [.. Enumerable.Range(1, places.Length).Where(place => _schema.Tables[places[place - 1].Index] is null)];
        if (plain.Length > 0 && _comments.Labels.Count > 0)
        {
            _comments.AddPlainPlaces(plain);
        }
    }

    private int Write(Functor node, int at, TextOutput output)
    {
        switch (node.Kind)
        {
            case FunctorKind.State:
                _writeName(_words[at], output);
                return at + 1;
            case FunctorKind.Number or FunctorKind.Finite:
                WriteConstant(node, _words[at], output);
                return at + 1;
            case FunctorKind.Sum:
                return Write(node.Children[_words[at]], at + 1, output.Write("inj "u8).Write(_words[at] + InjectionBase).Write(' '));
        }

        var brackets = node.Kind == FunctorKind.Product ? "()" : node.Kind == FunctorKind.List ? "[]" : "{}";
        var count = node.Kind == FunctorKind.Product ? node.Children.Length : node.Kind == FunctorKind.Exponent ? node.Size : _words[at++];
        output.Write(brackets[0]);
        for (var i = 0; i < count; i++)
        {
            output.Write(i > 0 ? ", "u8 : []);
            if (node.Kind == FunctorKind.Exponent)
            {
                WriteConstant(node, i, output);
                output.Write(": "u8);
            }

            at = Write(node.Children[node.Kind == FunctorKind.Product ? i : 0], at, output);
            if (node.HasLabels)
            {
                WriteConstant(node, _words[at++], output.Write(": "u8));
            }
        }

        output.Write(brackets[1]);
        return at;
    }

    private void WriteConstant(Functor node, int id, TextOutput output)
    {
        const int MostKept = 1 << 16;
        if (id >= 0 && node is { Names: null, Numbers: not NumberSet.Words } && _schema.Tables[node.Index] is null)
        {
            output.Write(id);
        }
        else if (_schema.Tables[node.Index] is CoparLabels)
        {
            output.Write(~id);
        }
        else if (_texts.TryGetValue((node.Index, id), out var text))
        {
            output.Write(text);
        }
        else
        {
            text = Encoding.UTF8.GetBytes(node.Names?[id] ?? _schema.Show(node, id));
            output.Write(text);
            if (_texts.Count < MostKept)
            {
                _texts[(node.Index, id)] = text;
            }
        }
    }
}
