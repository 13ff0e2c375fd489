using System.Text.RegularExpressions;

namespace TestMatrix.Values;

/// <summary>The methods of <c>str</c> that go into making a model's name or a test's id.</summary>
internal static partial class Strings
{
    private const StringComparison Exact = StringComparison.Ordinal;

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word { get; }

    [GeneratedRegex("[^a-zA-Z0-9_]+")]
    private static partial Regex Unsafe { get; }

    public static Value Call(string text, string method, CallArguments given) => (method, given.Positional) switch
    {
        ("format", _) => Formatting.Braces(text, given),
        _ when given.IsOpen || given.Named.Count > 0 => Unknown.Any,
        ("join", [var parts]) => Formatting.Join(text, parts.Elements?.Select(part => part.Text)),
        ("lower", []) => text.ToLowerInvariant(),
        ("upper", []) => text.ToUpperInvariant(),
        ("capitalize", []) => Capitalize(text),
        ("title", []) => Word.Replace(text, word => Capitalize(word.Value)),
        ("strip", []) => text.Trim(),
        ("strip", [{ Text: { Length: > 0 } set }]) => text.Trim([.. set]),
        ("lstrip", [{ Text: { Length: > 0 } set }]) => text.TrimStart([.. set]),
        ("rstrip", [{ Text: { Length: > 0 } set }]) => text.TrimEnd([.. set]),
        ("zfill", [{ Integer: >= 0 and < 1000 and int width }]) when text is not ['-' or '+', ..] =>
            text.PadLeft(width, '0'),
        ("replace", [{ Text: { Length: > 0 } old }, { Text: { } fresh }]) => Formatting.Join(fresh, text.Split(old)),
        ("removeprefix", [{ Text: { } start }]) => text.StartsWith(start, Exact) ? text[start.Length..] : text,
        ("removesuffix", [{ Text: { } end }]) => text.EndsWith(end, Exact) ? text[..^end.Length] : text,
        ("startswith", [var starts]) => AnyOf(starts, start => text.StartsWith(start, Exact)),
        ("endswith", [var ends]) => AnyOf(ends, end => text.EndsWith(end, Exact)),
        ("split", []) => List(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        ("split" or "rsplit", [{ Text: { } separator }]) => List(text.Split(separator)),
        ("split", [{ Text: { } separator }, { Integer: >= 0 and < 1000 and int most }]) =>
            List(text.Split(separator, most + 1)),
        ("rsplit", [{ Text: { } separator }, { Integer: 1 }]) => text.LastIndexOf(separator, Exact) is >= 0 and int at
            ? List([text[..at], text[(at + separator.Length)..]])
            : List([text]),
        _ => Unknown.Any,
    };

    /// <summary>What parameterized makes of a string in a test's name.</summary>
    public static string? SafeName(string? text) => text is null ? null : Unsafe.Replace(text, "_");

    private static string Capitalize(string text) =>
        text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..].ToLowerInvariant();

    private static Container List(string[] parts) => Container.List(parts.Select(part => (Value)part));

    private static bool? AnyOf(Value options, Func<string, bool> test) => Value.AnyOf(
        ((options as Container)?.Elements ?? [options]).Select(one => one.Text is { } text ? test(text) : (bool?)null));
}

/// <summary><c>pathlib</c> and <c>os.path</c>, with forward slashes.</summary>
internal static class Paths
{
    public static string? TextOf(Value value) => value is FilePath ? value.Str : value.Text;

    public static Value Make(IEnumerable<Value> parts) => Join(parts) is { } path ? new FilePath(path) : Unknown.Any;

    public static string? Join(IEnumerable<Value> parts) => parts.Select(TextOf).Aggregate(
        (string?)"",
        (path, part) => path is null || part is null ? null
            : path == "" || part.StartsWith('/') ? part
            : path.EndsWith('/') ? path + part
            : $"{path}/{part}");

    public static string Parent(string path) => path[..Math.Max(path.LastIndexOf('/'), path.StartsWith('/') ? 1 : 0)];

    /// <summary>Null for a relative path, as that depends on where the tests are run.</summary>
    public static string? Absolute(string path) =>
        Path.IsPathRooted(path) && !path.Contains('\0') ? Path.GetFullPath(path).Replace('\\', '/') : null;

    public static Value Attribute(string path, string name) => name switch
    {
        "name" => Path.GetFileName(path),
        "stem" => Path.GetFileNameWithoutExtension(path),
        "suffix" => Path.GetExtension(path),
        "parent" => new FilePath(Parent(path)),
        "parents" => Container.Tuple(
            Enumerable.Range(0, path.Count('/')).Select(_ => new FilePath(path = Parent(path)))),
        "resolve" or "absolute" => new Native(_ => Make([Absolute(path)])),
        "as_posix" => new Native(_ => path),
        "joinpath" => new Native(given => given.IsOpen ? Unknown.Any : Make([path, .. given.Positional])),
        "with_suffix" =>
            new Native(given => Make([given[0].Text is { } end ? Path.ChangeExtension(path, null) + end : null])),
        _ => Unknown.Any,
    };
}
