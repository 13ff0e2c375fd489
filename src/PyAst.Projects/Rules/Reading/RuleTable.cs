using PyAst.Analysis;
using PyAst.Projects.Finding;
using Tomlyn.Syntax;

namespace PyAst.Projects.Rules;

/// <summary>The entries of one rule or one named condition, with keys that start within it.</summary>
/// <remarks>Each reader throws a <see cref="RuleException"/> for a value of the wrong type.</remarks>
internal sealed record RuleTable(int Line, List<TomlEntry> Entries)
{
    public static int LineOf(ValueSyntax value) => value.Span.Start.Line + 1;

    public static StringValueSyntax[] StringsOf(TomlEntry? entry) => entry?.Value switch
    {
        null => [],
        StringValueSyntax one => [one],
        ArraySyntax list when list.Items.All(item => item.Value is StringValueSyntax) =>
            [.. list.Items.Select(item => (StringValueSyntax)item.Value!)],
        _ => throw new RuleException(entry.Line, $"'{entry.Name}' takes a string, or a list of strings"),
    };

    /// <summary>Places the fault of a string of Python on its own line of the file.</summary>
    public static RuleException Placed(PatternException fault, StringValueSyntax code, string what)
    {
        // TOML drops a line end that follows the opening quotes, and an escaped one is on no line of the file.
        string written = code.Token!.Text!;
        int skipped = written is [_, _, _, '\r' or '\n', ..] ? 1 : 0;
        int within = fault.Text.Take(fault.Span.Start).Count(letter => letter == '\n');
        int down = Math.Min(skipped + within, written.Count(letter => letter == '\n'));
        return new RuleException(LineOf(code) + down, $"bad {what}: {fault.Message}");
    }

    /// <summary>The member of an enum that a word names, in any case and with any <c>-</c> or <c>_</c>.</summary>
    public static T Choice<T>(StringValueSyntax word, string noun, IReadOnlyList<T> choices, Func<T, string> name)
    {
        static string Letters(string text) => text.Replace("_", "").Replace("-", "").ToUpperInvariant();

        string letters = Letters(word.Value!);
        string[] names = [.. choices.Select(name)];
        string all = names.Length < 10 ? $" It is one of {string.Join(", ", names)}." : "";
        return Array.FindIndex(names, known => Letters(known) == letters) is >= 0 and int found
            ? choices[found]
            : throw new RuleException(LineOf(word), Typos.Unknown(noun, word.Value!, names) + all);
    }

    public TomlEntry? Find(string key) => Entries.Find(entry => entry.Name == key);

    public StringValueSyntax[] Strings(string key) => StringsOf(Find(key));

    public bool? Flag(string key) => Find(key) is not { } entry
        ? null
        : (entry.Value as BooleanValueSyntax)?.Value
            ?? throw new RuleException(entry.Line, $"'{key}' takes true or false");

    public StringValueSyntax? Optional(string key) => Find(key) is not { } entry
        ? null
        : entry.Value as StringValueSyntax ?? throw new RuleException(entry.Line, $"'{key}' takes a string");

    public RuleException Lacks(string key) => new(Line, $"this rule has no '{key}'");
}

/// <summary>A mistake in one rule of a file.</summary>
internal sealed class RuleException(int line, string message) : Exception(message)
{
    public int Line => line;
}
