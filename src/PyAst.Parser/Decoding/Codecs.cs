using System.Collections.Concurrent;
using PyAst.Unicode;

namespace PyAst.Decoding;

/// <summary>Finds codecs by name, as Python's <c>codecs.lookup</c> does.</summary>
internal static class Codecs
{
    public const string Utf8 = "utf_8";

    private static readonly HashSet<string> Modules;
    private static readonly Dictionary<string, string> Aliases = [];
    private static readonly ConcurrentDictionary<string, Codec?> Loaded = new();

    static Codecs()
    {
        using var reader = new TableReader("codec-names");
        string[] modules = reader.ReadLines(), aliases = reader.ReadLines();
        int[] targets = reader.ReadNumbers();
        Modules = [.. modules];
        for (int i = 0; i < aliases.Length; i++)
            Aliases.Add(aliases[i], modules[targets[i]]);
    }

    /// <summary>The name of the module in Python's <c>encodings</c> that a spelling means, or null if none.</summary>
    public static string? Resolve(string spelling)
    {
        string[] words = spelling.ToLowerInvariant().Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries);
        string name = string.Join("_", words);
        if (Aliases.TryGetValue(name, out string? module) || Aliases.TryGetValue(name.Replace('.', '_'), out module))
            return module;

        return Modules.Contains(name) ? name : null;
    }

    /// <summary>The codec of a module, or null if it is one that PyAst does not read.</summary>
    public static Codec? Load(string module) => Loaded.GetOrAdd(module, Create);

    private static Codec? Create(string module) => module switch
    {
        "utf_7" => new Utf7Codec(),
        "hz" => new HzCodec(Table("gb2312")),
        "iso2022_jp" => new Iso2022JpCodec(Table("euc_jp")),
        "iso2022_kr" => new Iso2022KrCodec(Table("euc_kr")),
        _ => TableCodec.Read(module),
    };

    private static TableCodec Table(string module) => (TableCodec)Load(module)!;
}
