using System.Text;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>Writes any system in CoPaR's syntax. What that has no place for, such as the names of labels, goes into comments.</summary>
internal sealed class CoparWriter
{
    private readonly SystemFile _file;
    private readonly Schema _schema;
    private readonly int[] _words;
    private readonly Dictionary<(int Node, int Id), byte[]> _texts = [];
    private readonly List<string> _comments = [];
    private readonly Action<int, TextOutput> _writeName;

    /// <param name="file">The system.</param>
    /// <param name="destination">Hears what only the comments keep.</param>
    /// <param name="writeName">Writes the name of a successor, if that is not one of the file's.</param>
    public CoparWriter(SystemFile file, Destination? destination, Action<int, TextOutput>? writeName = null)
    {
        (_file, _schema, _words) = (file, file.System.Schema, file.System.Words);
        if (Array.Find(_schema.Nodes, node => node.Extension is not null) is { } custom)
        {
            throw new ConversionException($"a file cannot name {custom.Extension!.Name}, which only this program knows");
        }

        var areNames = writeName is not null || Enumerable.Range(0, file.Names.Count).All(state => file.Names.CodeOf(state) >= 0 || CoparSyntax.IsName(file.Names.Spelt[~file.Names.CodeOf(state)]));
        _writeName = writeName ?? (areNames ? file.Names.Write : (state, output) => output.Write('s').Write(state));
        _comments.AddRange(areNames ? [] : Enumerable.Range(0, file.Names.Count).Select(state => $"s{state} is {file.Names[state]}"));
        if (Array.Exists(_schema.Tables, table => table is not null))
        {
            for (var state = 0; state < file.System.StateCount; state++)
            {
                NumberLabels(new(_schema.Root, file.System.StartOf(state), 0));
            }
        }

        if (file.Format != FileFormat.Copar)
        {
            _comments.Insert(0, $"Initial: {string.Join(", ", file.Initial.Select((state, i) => file.Names[state] + (file.InitialWeights is { } weights ? $" with {Numbers.NumberText.Of(_schema.Numbers, weights[i])}" : "")))}");
        }

        if (_comments.Count > 0)
        {
            destination?.Warn("CoPaR's syntax has no initial states and no text for labels, so those are kept in comments");
        }
    }

    private int InjectionBase => (_file as CoparFile)?.InjectionBase ?? 1;

    public void Write(TextOutput output)
    {
        WriteHeader(output);
        for (var state = 0; state < _file.System.StateCount; state++)
        {
            WriteState(state, output);
        }
    }

    public void WriteHeader(TextOutput output) => output.WriteLines([$"{_schema.Root}", .. _comments.Select(comment => $"# {comment.ReplaceLineEndings(" ")}"), ""]);

    public void WriteState(int state, TextOutput output)
    {
        _writeName(state, output);
        Write(_schema.Root, _file.System.StartOf(state), output.Write(": "u8));
        output.Write('\n');
    }

    /// <summary>Gives each label that is no number the next free number, in the order of first use.</summary>
    private void NumberLabels(Piece piece)
    {
        if (_schema.Tables[piece.Node.Index] is not null && _words[piece.At] is var id && _texts.TryAdd((piece.Node.Index, id), Encoding.ASCII.GetBytes(FormattableString.Invariant($"{_texts.Count}"))))
        {
            _comments.Add($"{_schema.MemberNames[piece.Node.Index] ?? "label"} {_texts.Count - 1} is {_schema.Show(piece.Node, id)}");
        }

        foreach (var part in piece.Node.Children.Length == 0 ? [] : _file.System.PartsOf(piece.Node, piece.At))
        {
            NumberLabels(part);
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
        else if (_texts.TryGetValue((node.Index, id), out var text))
        {
            output.Write(text);
        }
        else
        {
            output.Write(text = Encoding.UTF8.GetBytes(node.Names?[id] ?? _schema.Show(node, id)));
            _ = _texts.Count < MostKept && _texts.TryAdd((node.Index, id), text);
        }
    }
}
