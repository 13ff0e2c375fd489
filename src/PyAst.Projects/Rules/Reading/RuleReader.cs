using PyAst.Analysis;
using PyAst.Projects.Finding;
using Tomlyn.Syntax;

namespace PyAst.Projects.Rules;

/// <summary>Makes a rule of one <c>[[rule]]</c> table.</summary>
/// <param name="table">The table.</param>
/// <param name="file">What its file is called.</param>
/// <param name="named">The file's named conditions.</param>
/// <param name="defaults">How it matches, unless it says.</param>
internal sealed class RuleReader(
    RuleTable table, string file, Dictionary<string, RuleTable> named, PatternOptions? defaults)
{
    public static readonly string[] Keys =
    [
        "id", "pattern", "message", "severity", "report", "template", "imports", "where", "not", "inside", "not-inside",
        "has", "not-has", "follows", "not-follows", "scopes", "in-annotation", "certain", "spelling-only", "paths",
        "exclude", "examples",
    ];

    private static readonly string[] ExampleKeys = ["bad", "good", "fixed"];
    private static readonly Severity[] Severities = [Severity.Error, Severity.Warning, Severity.Note];

    /// <summary>The keys whose patterns must each stand in some relation to a match, the cheapest first.</summary>
    private static readonly (string Key, Func<CodePattern, CodePattern, CodePattern> Add)[] Relations =
    [
        ("not", (own, other) => own.Not(other)),
        ("inside", (own, other) => own.Inside(other)),
        ("not-inside", (own, other) => own.NotInside(other)),
        ("has", (own, other) => own.Has(other)),
        ("not-has", (own, other) => own.NotHas(other)),
        ("follows", (own, other) => own.Follows(other)),
        ("not-follows", (own, other) => own.NotFollows(other)),
    ];

    /// <exception cref="RuleException">The rule has a mistake.</exception>
    public LintRule Read()
    {
        table.Entries.ForEach(CheckKey);
        string id = (table.Optional("id") ?? throw table.Lacks("id")).Value!;
        CodePattern[] alternatives = ReadPatterns();
        string? report = table.Optional("report")?.Value!.TrimStart('$');
        if (report is not null && !Array.Exists(alternatives, pattern => pattern.Holes.Contains(report)))
            throw new RuleException(table.Find("report")!.Line, $"the pattern has no hole named {report}");

        CodeRule rule = WithTemplate(CodePattern.AnyOf(
            Array.ConvertAll(alternatives, one => one.Holes.Contains(report) ? one.ForEach(report!) : one)));
        (rule.Id, rule.Message) = (id, table.Optional("message")?.Value!.Trim());
        return new LintRule(rule)
        {
            Place = $"{file}:{table.Line}",
            Report = report,
            Severity = table.Optional("severity") is { } word
                ? RuleTable.Choice(word, "severity", Severities, each => $"{each}".ToLowerInvariant())
                : Severity.Error,
            Paths = [.. table.Strings("paths").Select(glob => glob.Value!)],
            Exclude = [.. table.Strings("exclude").Select(glob => glob.Value!)],
            Examples = ReadExamples(rule),
        };
    }

    private static void CheckKey(TomlEntry entry)
    {
        string? mistake = entry.Key switch
        {
            [var key, ..] when !Keys.Contains(key) => Typos.Unknown("key", key, Keys),
            ["where", _, _] or [not ("where" or "examples")] => null,
            ["where", ..] => ConditionReader.Form,
            ["examples", var key] => ExampleKeys.Contains(key) ? null : Typos.Unknown("key", key, ExampleKeys),
            ["examples", ..] => "examples are written as examples.bad, examples.good and examples.fixed",
            _ => $"'{entry.Key[0]}' is not a table",
        };
        if (mistake is not null)
            throw new RuleException(entry.Line, mistake);
    }

    private CodePattern[] ReadPatterns()
    {
        if (table.Strings("pattern") is not [_, ..] texts)
            throw table.Lacks("pattern");

        bool bySpelling = table.Flag("spelling-only") ?? defaults?.SpellingOnly == true;
        var conditions = new ConditionReader(table, named, new PatternOptions { SpellingOnly = bySpelling });
        CodePattern[] alternatives = Array.ConvertAll(texts, text =>
        {
            CodePattern pattern = conditions.ReadPattern(text, []);
            string[] own = [.. pattern.Holes];
            if (table.Flag("in-annotation") is { } wanted)
                pattern = pattern.InAnnotation(wanted);
            foreach ((string key, Func<CodePattern, CodePattern, CodePattern> add) in Relations)
                pattern = table.Strings(key).Select(each => conditions.ReadPattern(each, own)).Aggregate(pattern, add);
            if (table.Strings("scopes") is [_, ..] scopes)
                pattern = pattern.InScopes([.. scopes.Select(scope => conditions.ReadPattern(scope, own))]);
            return table.Flag("certain") == true ? pattern.Where(match => match.IsCertain) : pattern;
        });
        conditions.RequireAllUsed();
        return alternatives;
    }

    private CodeRule WithTemplate(CodePattern pattern)
    {
        StringValueSyntax[] imports = table.Strings("imports");
        if (table.Optional("template") is not { } template)
        {
            return imports.Length == 0
                ? new CodeRule(pattern)
                : throw new RuleException(table.Find("imports")!.Line, "a rule with imports needs a template");
        }

        try
        {
            return new CodeRule(pattern, template.Value!, [.. imports.Select(each => each.Value!)]);
        }
        catch (PatternException fault)
        {
            StringValueSyntax? import = Array.Find(imports, each => each.Value == fault.Text);
            throw RuleTable.Placed(fault, import ?? template, import is null ? "template" : "import");
        }
    }

    private RuleExample[] ReadExamples(CodeRule rule)
    {
        StringValueSyntax[] bad = table.Strings("examples.bad"), fixes = table.Strings("examples.fixed");
        if (fixes.Length > 0 && (!rule.Rewrites || fixes.Length != bad.Length))
        {
            throw new RuleException(table.Find("examples.fixed")!.Line, rule.Rewrites
                ? $"examples.fixed needs one entry for each of examples.bad, which has {bad.Length}"
                : "a rule with examples.fixed needs a template");
        }

        RuleExample Example(StringValueSyntax code, bool isBad, string? fix) =>
            new(code.Value!, isBad, fix) { Place = $"{file}:{RuleTable.LineOf(code)}" };

        return
        [
            .. bad.Select((code, index) => Example(code, true, fixes.ElementAtOrDefault(index)?.Value)),
            .. table.Strings("examples.good").Select(code => Example(code, false, null)),
        ];
    }
}
