using PyAst.Analysis;
using PyAst.Projects.Finding;
using Tomlyn.Syntax;

namespace PyAst.Projects.Rules;

/// <summary>Gathers the rules of one file after another, and the first mistake of each rule.</summary>
internal sealed class RuleFileReader(PatternOptions? options)
{
    private const string Rule = "rule", Condition = "condition";
    private const string Stray = $"each rule starts with a line [[{Rule}]]";

    private readonly List<LintRule> _rules = [];
    private readonly Dictionary<string, (string File, int Line)> _ids = [];

    public List<string> Mistakes { get; } = [];

    public IReadOnlyList<LintRule> Finish() =>
        Mistakes.Count == 0 ? _rules : throw new RuleFileException([.. Mistakes.Distinct()]);

    /// <param name="file">The file.</param>
    /// <param name="name">What mistakes call it.</param>
    /// <param name="folder">The folder of its project.</param>
    public void Read(TomlFile file, string name, string? folder)
    {
        void Report(int line, string mistake) => Mistakes.Add($"{name}:{line}: {mistake}");

        if (file.Error is var (at, why))
        {
            Report(at, why);
            return;
        }

        int before = Mistakes.Count;
        (List<RuleTable> tables, List<TomlEntry> conditions) = Split(file.Document, Report);
        if (tables.Count == 0 && Mistakes.Count == before)
            Report(1, $"there is no [[{Rule}]] in this file");

        Dictionary<string, RuleTable> named = conditions.GroupBy(entry => entry.Key[1]).ToDictionary(
            same => same.Key,
            same => new RuleTable(same.First().Line, [.. same.Select(one => one with { Key = [.. one.Key.Skip(2)] })]));
        foreach (RuleTable table in tables)
        {
            try
            {
                LintRule rule = new RuleReader(table, name, named, options).Read();
                rule.Folder = folder;
                _rules.Add(rule);
                if (_ids.TryGetValue(rule.Id, out (string File, int Line) first))
                {
                    string place = first.File == name ? $"line {first.Line}" : $"{first.File}:{first.Line}";
                    Report(table.Line, $"the rule at {place} has the id '{rule.Id}' too");
                }

                _ids.TryAdd(rule.Id, (name, table.Line));
            }
            catch (RuleException mistake)
            {
                Report(mistake.Line, mistake.Message);
            }
        }
    }

    private static (List<RuleTable> Rules, List<TomlEntry> Conditions) Split(
        DocumentSyntax document, Action<int, string> report)
    {
        List<RuleTable> rules = [];
        List<TomlEntry> others = [.. document.KeyValues.SelectMany(item => TomlFile.Flatten([], item))];
        foreach (TableSyntaxBase table in document.Tables)
        {
            int line = table.Name!.Span.Start.Line + 1;
            string[] name = TomlFile.PartsOf(table.Name);
            if (table is TableArraySyntax && name is [Rule])
                rules.Add(new RuleTable(line, []));
            if (rules.Count > 0 && name[0] == Rule && table is TableArraySyntax == (name.Length == 1))
                rules[^1].Entries.AddRange(table.Items.SelectMany(item => TomlFile.Flatten([.. name.Skip(1)], item)));
            else if (table is TableSyntax && name[0] == Condition)
                others.AddRange(table.Items.SelectMany(item => TomlFile.Flatten(name, item)));
            else
                report(line, Stray);
        }

        if (others.Find(entry => entry.Key is not ([Condition, _, _, ..] or ["$schema"])) is { } stray)
            report(stray.Line, stray.Key[0] == Condition ? $"a condition starts with [{Condition}.NAME]" : Stray);
        return (rules, others.FindAll(entry => entry.Key is [Condition, _, _, ..]));
    }
}
