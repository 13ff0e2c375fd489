using PyAst.Analysis;
using PyAst.Cli.Commands;
using Tomlyn.Syntax;

namespace PyAst.Cli.Rewriting;

/// <summary>Makes a rule of the entries of one <c>[[rule]]</c> table.</summary>
internal sealed class RuleReader(List<TomlEntry> entries, int line, PatternOptions defaults)
{
    private static readonly string[] Keys =
    [
        "id", "pattern", "message", "template", "imports", "where", "inside", "not-inside", "scopes", "in-annotation",
        "spelling-only",
    ];

    /// <exception cref="RuleException">The rule has a mistake.</exception>
    public CodeRule Read()
    {
        foreach (TomlEntry entry in entries)
        {
            if (!Keys.Contains(entry.Key[0]))
                throw new RuleException(entry.Line, Spelling.Unknown("key", entry.Key[0], Keys));
            if (entry.Key.Length != (entry.Key[0] == "where" ? 3 : 1))
            {
                throw new RuleException(entry.Line, entry.Key[0] == "where"
                    ? "a condition is written as where.X.regex = '...', for the hole $X"
                    : $"'{entry.Key[0]}' is not a table");
            }
        }

        string id = Required("id").Value!;
        CodeRule rule = WithTemplate(ReadPattern());
        (rule.Id, rule.Message) = (id, Optional("message")?.Value!.Trim());
        return rule;
    }

    /// <summary>Reads a string of Python, and places a fault on its own line of the file.</summary>
    private static T Reading<T>(StringValueSyntax code, string what, Func<string, T> read)
    {
        try
        {
            return read(code.Value!);
        }
        catch (PatternException fault)
        {
            // TOML drops a line end that follows the opening quotes, and an escaped one is on no line of the file.
            string written = code.Token!.Text!;
            int skipped = written is [_, _, _, '\r' or '\n', ..] ? 1 : 0;
            int down =
                Math.Min(skipped + fault.Text.AsSpan(0, fault.Span.Start).Count('\n'), written.AsSpan().Count('\n'));
            throw new RuleException(code.Span.Start.Line + 1 + down, $"bad {what}: {fault.Message}");
        }
    }

    private static StringValueSyntax[] Strings(TomlEntry? entry) => entry?.Value switch
    {
        null => [],
        StringValueSyntax one => [one],
        ArraySyntax list when list.Items.All(item => item.Value is StringValueSyntax) =>
            [.. list.Items.Select(item => (StringValueSyntax)item.Value!)],
        _ => throw new RuleException(entry.Line, $"'{entry.Name}' takes a string, or a list of strings"),
    };

    private static bool IsInAnnotation(CodeMatch match)
    {
        PythonNode inner = match.Node;
        foreach (PythonNode outer in match.Ancestors)
        {
            if (outer is Arg or Stmt)
                return outer is Arg
                    || inner == ((outer as Stmt.AnnAssign)?.Annotation ?? (outer as IFunctionDef)?.Returns);
            inner = outer;
        }

        return false;
    }

    private CodePattern ReadPattern()
    {
        var options = new PatternOptions { SpellingOnly = Flag("spelling-only") ?? defaults.SpellingOnly };
        CodePattern Parse(StringValueSyntax code) => Reading(code, "pattern", text => CodePattern.Parse(text, options));

        CodePattern pattern = Parse(Required("pattern"));
        foreach (TomlEntry entry in entries.Where(entry => entry.Key[0] == "where"))
        {
            string hole = entry.Key[1].TrimStart('$');
            if (!pattern.Holes.Contains(hole))
                throw new RuleException(entry.Line, $"the pattern has no hole named {hole}");
            pattern = pattern.Where(hole, HoleTests.Make(entry, [.. Strings(entry).Select(value => value.Value!)]));
        }

        if (Flag("in-annotation") is { } wanted)
            pattern = pattern.Where(match => IsInAnnotation(match) == wanted);
        if (Strings(Find("scopes")) is [_, ..] scopes)
            pattern = pattern.InScopes([.. scopes.Select(Parse)]);
        pattern = Strings(Find("inside")).Aggregate(pattern, (inner, outer) => inner.Inside(Parse(outer)));
        return Strings(Find("not-inside")).Aggregate(pattern, (inner, outer) => inner.NotInside(Parse(outer)));
    }

    private CodeRule WithTemplate(CodePattern pattern)
    {
        StringValueSyntax[] imports = Strings(Find("imports"));
        if (Optional("template") is not { } template)
        {
            return imports.Length == 0
                ? new CodeRule(pattern)
                : throw new RuleException(Find("imports")!.Line, "a rule with imports needs a template");
        }

        CodeRule rule = Reading(template, "template", text => new CodeRule(pattern, text));
        foreach (StringValueSyntax import in imports)
            Reading(import, "import", text => new CodeRule(pattern, "", text));
        return imports.Length == 0
            ? rule
            : new CodeRule(pattern, template.Value!, [.. imports.Select(each => each.Value!)]);
    }

    private TomlEntry? Find(string key) => entries.Find(entry => entry.Key[0] == key);

    private bool? Flag(string key) => Find(key) is not { } entry
        ? null
        : (entry.Value as BooleanValueSyntax)?.Value
            ?? throw new RuleException(entry.Line, $"'{key}' takes true or false");

    private StringValueSyntax Required(string key) =>
        Optional(key) ?? throw new RuleException(line, $"this rule has no '{key}'");

    private StringValueSyntax? Optional(string key) => Find(key) is not { } entry
        ? null
        : entry.Value as StringValueSyntax ?? throw new RuleException(entry.Line, $"'{key}' takes a string");
}
