using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PyAst.Cli.Rewriting;

/// <summary>
/// One value of a TOML file, with its whole dotted key, in whichever of TOML's ways that was written.
/// </summary>
/// <param name="Key">The key, from its <c>[[table]]</c> on.</param>
/// <param name="Value">The value, which is no table.</param>
internal sealed record TomlEntry(string[] Key, ValueSyntax Value)
{
    public int Line => Value.Span.Start.Line + 1;

    public string Name => string.Join('.', Key);
}

/// <summary>Reads the <c>[[rule]]</c> tables of a TOML file, and keeps the line of each value.</summary>
internal static class TomlEntries
{
    private const string Table = "rule";

    /// <param name="text">The file.</param>
    /// <param name="report">Takes the line and the words of each mistake.</param>
    public static List<(int Line, List<TomlEntry> Entries)> Read(string text, Action<int, string> report)
    {
        DocumentSyntax document = SyntaxParser.Parse(text);
        if (document.Diagnostics.FirstOrDefault(each => each.Kind == DiagnosticMessageKind.Error) is { } fault)
        {
            // The parser's later errors follow from its first.
            report(fault.Span.Start.Line + 1, $"this is not TOML: {fault.Message}");
            return [];
        }

        if (document.KeyValues.FirstOrDefault() is { } stray)
            report(stray.Span.Start.Line + 1, $"each rule starts with a line [[{Table}]]");

        List<(int Line, List<TomlEntry> Entries)> rules = [];
        foreach (TableSyntaxBase table in document.Tables)
        {
            int line = table.Name!.Span.Start.Line + 1;
            string[] name = PartsOf(table.Name);
            if (table is TableArraySyntax && name is [Table])
                rules.Add((line, []));
            if (rules.Count > 0 && name[0] == Table && table is TableArraySyntax == (name.Length == 1))
                rules[^1].Entries.AddRange(table.Items.SelectMany(item => Flatten(name[1..], item)));
            else
                report(line, $"each rule starts with a line [[{Table}]]");
        }

        return rules;
    }

    private static IEnumerable<TomlEntry> Flatten(string[] prefix, KeyValueSyntax item)
    {
        string[] key = [.. prefix, .. PartsOf(item.Key!)];
        return item.Value is InlineTableSyntax table
            ? table.Items.SelectMany(inner => Flatten(key, inner.KeyValue!))
            : [new TomlEntry(key, item.Value!)];
    }

    private static string[] PartsOf(KeySyntax key) =>
    [
        .. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key)
            .Select(part => (part as BareKeySyntax)?.Key!.Text ?? ((StringValueSyntax)part!).Value!),
    ];
}
