using System.Formats.Tar;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace FunctorGen.Tests.Formats.Umb;

/// <summary>A UMB file made by the specification, with no code of the product's.</summary>
internal sealed class HandmadeArchive(string index) : Dictionary<string, byte[]>
{
    public JsonNode Index { get; } = JsonNode.Parse(index)!;

    public JsonNode System => Index["transition-system"]!;

    public static byte[] Longs(params long[] values) => MemoryMarshal.AsBytes<long>(values).ToArray();

    public static byte[] Ints(params int[] values) => MemoryMarshal.AsBytes<int>(values).ToArray();

    public static byte[] Doubles(params double[] values) => MemoryMarshal.AsBytes<double>(values).ToArray();

    /// <summary>Numerators and denominators in turn, of 128 bits each.</summary>
    public static byte[] WideRationals(params BigInteger[] parts) => MemoryMarshal.AsBytes<Int128>(Array.ConvertAll(parts, part => (Int128)part)).ToArray();

    /// <summary>Its blocks are 0, 1 | 2 | 3 | 4 | 5. State 2 differs from 0 in an action, 3 in a reward, and 5 from 4 in a label.</summary>
    public static HandmadeArchive Mdp() => new("""
        {
          "format-version": 1, "format-revision": 0,
          "transition-system": {
            "time": "discrete", "#players": 1, "#states": 6, "#initial-states": 1, "#choices": 4, "#choice-actions": 2, "#branches": 8,
            "#branch-actions": 0, "#observations": 0, "branch-probability-type": { "type": "double" }
          },
          "annotations": {
            "aps": { "a": { "alias": "Done", "applies-to": ["states"], "type": { "type": "bool" } } },
            "rewards": { "cost": { "applies-to": ["choices", "states"], "type": { "type": "double" } } }
          },
          "valuations": { "states": { "unique": true, "classes": [{ "variables": [
            { "name": "x", "type": { "type": "uint", "size": 3 }, "offset": -2 }, { "name": "b", "type": { "type": "bool" } }, { "padding": 4 }
          ] }] } }
        }
        """)
    {
        ["state-to-choices.bin"] = Longs(0, 1, 2, 3, 4, 4, 4),
        ["choice-to-branches.bin"] = Longs(0, 2, 4, 6, 8),
        ["branch-to-target.bin"] = Longs(4, 5, 5, 4, 4, 5, 4, 5),
        ["branch-to-probability.bin"] = Doubles(0.25, 0.75, 0.75, 0.25, 0.25, 0.75, 0.25, 0.75),
        ["state-is-initial.bin"] = Longs(0b10),
        ["actions/choices/values.bin"] = Ints(1, 1, 0, 1),
        ["actions/choices/string-mapping.bin"] = Longs(0, 0, 2),
        ["actions/choices/strings.bin"] = "go"u8.ToArray(),
        ["annotations/aps/a/states/values.bin"] = Longs(0b100000),
        ["annotations/rewards/cost/choices/values.bin"] = Doubles(0, 0, 0, 2.5),
        ["valuations/states/valuations.bin"] = [0, 1, 2, 3, 4, 13],
    };

    /// <summary>Stores the rates of each state as PRISM does: divided by their sum.</summary>
    public static HandmadeArchive Ctmc(params (int Target, double Rate)[][] states)
    {
        var end = 0L;
        return new($$"""
            {
              "format-version": 1, "format-revision": 0,
              "transition-system": {
                "time": "stochastic", "#players": 0, "#states": {{states.Length}}, "#initial-states": 0, "#choices": {{states.Length}},
                "#choice-actions": 0, "#branches": {{states.Sum(steps => steps.Length)}}, "#branch-actions": 0, "#observations": 0,
                "branch-probability-type": { "type": "double" }, "exit-rate-type": { "type": "double" }
              }
            }
            """)
        {
            ["choice-to-branches.bin"] = Longs([0, .. states.Select(steps => end += steps.Length)]),
            ["branch-to-target.bin"] = Longs([.. states.SelectMany(steps => steps.Select(step => (long)step.Target))]),
            ["branch-to-probability.bin"] = Doubles([.. states.SelectMany(steps => steps.Select(step => step.Rate / steps.Sum(any => any.Rate)))]),
            ["state-to-exit-rate.bin"] = Doubles([.. states.Select(steps => steps.Sum(step => step.Rate))]),
        };
    }

    public static HandmadeArchive Open(string path)
    {
        using var reader = new TarReader(File.OpenRead(path));
        var archive = new HandmadeArchive(new StreamReader(reader.GetNextEntry()!.DataStream!).ReadToEnd());
        while (reader.GetNextEntry(copyData: true) is { } entry)
        {
            archive[entry.Name] = ((MemoryStream?)entry.DataStream)?.ToArray() ?? [];
        }

        return archive;
    }

    public byte[] ToTar(TarEntryFormat format = TarEntryFormat.Ustar, string prefix = "", bool isIndexLast = false)
    {
        using var tar = new MemoryStream();
        using (var writer = new TarWriter(tar, leaveOpen: true))
        {
            var index = KeyValuePair.Create("index.json", Encoding.UTF8.GetBytes(Index.ToJsonString()));
            foreach (var (name, bytes) in isIndexLast ? this.Append(index) : this.Prepend(index))
            {
                var entry = new UstarTarEntry(TarEntryType.RegularFile, prefix + name) { DataStream = new MemoryStream(bytes) };
                entry.ModificationTime = DateTimeOffset.UnixEpoch;
                writer.WriteEntry(format switch
                {
                    TarEntryFormat.Pax => new PaxTarEntry(entry),
                    TarEntryFormat.Gnu => new GnuTarEntry(entry),
                    _ => entry,
                });
            }
        }

        return tar.ToArray();
    }
}
