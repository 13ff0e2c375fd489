using PyAst.Analysis;
using PyAst.Projects.Finding;
using Tomlyn.Syntax;

namespace PyAst.Projects.Rules;

/// <summary>
/// Reads the patterns of one rule or named condition, each with the <c>where</c> entries of its holes.
/// </summary>
/// <remarks>
/// An entry goes to the outermost pattern that has its hole. So it can also be about a hole of <c>inside</c>, or of
/// another entry's pattern.
/// </remarks>
internal sealed class ConditionReader(RuleTable table, Dictionary<string, RuleTable> named, PatternOptions options)
{
    public const string Form = "a condition is written as where.X.regex = '...', for the hole $X";

    public static readonly string[] Tests =
        ["regex", "kind", "pattern", "has", "name", "bound-to", "derives-from", "defines", "value", "is"];

    /// <summary>Conditions are read and tested by recursion, and each may use several others.</summary>
    private const int MostNesting = 16, MostPatterns = 2000;

    private static readonly string[] AllTests = [.. Tests, .. Tests.Select(test => $"not-{test}")];

    private static readonly (string Name, BoundTo Sort)[] Sorts =
    [
        ("class", BoundTo.Class), ("function", BoundTo.Function), ("import", BoundTo.Import),
        ("parameter", BoundTo.Parameter), ("constant", BoundTo.Constant), ("enclosing-class", BoundTo.EnclosingClass),
    ];

    private readonly HashSet<TomlEntry> _used = [];

    private Progress Shared { get; init; } = new();

    /// <param name="text">The pattern.</param>
    /// <param name="outer">The holes that the patterns around it have.</param>
    public CodePattern ReadPattern(StringValueSyntax text, string[] outer)
    {
        CodePattern pattern;
        try
        {
            pattern = CodePattern.Parse(text.Value!, options);
        }
        catch (PatternException fault)
        {
            throw RuleTable.Placed(fault, text, "pattern");
        }

        string[] own = [.. pattern.Holes.Except(outer)];
        foreach (TomlEntry entry in table.Entries.Where(entry => entry.Key is ["where", _, _]))
        {
            if (!own.Contains(HoleOf(entry)))
                continue;
            _used.Add(entry);
            pattern = pattern.Where(HoleOf(entry), Read(entry, [.. outer, .. own]));
        }

        return pattern;
    }

    public void RequireAllUsed()
    {
        if (table.Entries.Find(entry => entry.Key[0] == "where" && !_used.Contains(entry)) is { } stray)
        {
            throw new RuleException(
                stray.Line, stray.Key.Length == 3 ? $"the pattern has no hole named {HoleOf(stray)}" : Form);
        }
    }

    private static string HoleOf(TomlEntry entry) => entry.Key[1].TrimStart('$');

    private HoleCondition Read(TomlEntry entry, string[] outer)
    {
        string key = entry.Key[^1];
        if (!AllTests.Contains(key))
            throw new RuleException(entry.Line, Typos.Unknown("condition", key, AllTests));
        if (++Shared.Depth > MostNesting || ++Shared.Count > MostPatterns)
            throw new RuleException(entry.Line, "these conditions lie too deep within each other");

        bool isDenied = key.StartsWith("not-", StringComparison.Ordinal);
        HoleCondition condition;
        try
        {
            condition = Make(isDenied ? key["not-".Length..] : key, RuleTable.StringsOf(entry), outer);
        }
        catch (ArgumentException fault)
        {
            throw new RuleException(entry.Line, fault.Message);
        }

        Shared.Depth--;
        return isDenied ? condition.Not() : condition;
    }

    private HoleCondition Make(string test, StringValueSyntax[] values, string[] outer)
    {
        string[] texts = Array.ConvertAll(values, value => value.Value!);
        CodePattern Patterns() => CodePattern.AnyOf(Array.ConvertAll(values, value => ReadPattern(value, outer)));

        return test switch
        {
            _ when values.Length == 0 => HoleCondition.Regex("").Not(),
            "regex" => HoleCondition.Regex(texts),
            "kind" => HoleCondition.Kind(Array.ConvertAll(
                values, value =>
                    RuleTable.Choice(value, "kind of node", Enum.GetValues<NodeKind>(), kind => $"{kind}"))),
            "pattern" => HoleCondition.Is(Patterns()),
            "has" => HoleCondition.Has(Patterns()),
            "name" => HoleCondition.Named(texts),
            "bound-to" => HoleCondition.IsBoundTo(Array.ConvertAll(
                values, value => RuleTable.Choice(value, "sort of binding", Sorts, sort => sort.Name).Sort)),
            "derives-from" => HoleCondition.DerivesFrom(texts),
            "defines" => HoleCondition.Defines(texts),
            "value" => HoleCondition.Value(Patterns()),
            _ => HoleCondition.AnyOf(Array.ConvertAll(values, ReadNamed)),
        };
    }

    private HoleCondition ReadNamed(StringValueSyntax use)
    {
        string name = use.Value!;
        if (!named.TryGetValue(name, out RuleTable? own))
            throw new RuleException(RuleTable.LineOf(use), Typos.Unknown("named condition", name, named.Keys));
        if (Shared.Conditions.TryGetValue(name, out HoleCondition? known))
            return known ?? throw new RuleException(RuleTable.LineOf(use), $"the condition '{name}' uses itself");

        Shared.Conditions[name] = null;
        if (own.Entries.Find(entry => entry.Key is [not "where", _, ..]) is { } stray)
            throw new RuleException(stray.Line, $"'{stray.Key[0]}' is not a table");
        var reader = new ConditionReader(own, named, options) { Shared = Shared };
        HoleCondition[] all =
            [.. own.Entries.Where(each => each.Key[0] != "where").Select(each => reader.Read(each, []))];
        reader.RequireAllUsed();
        return Shared.Conditions[name] = HoleCondition.AllOf(all);
    }

    /// <summary>How far the reading of one rule has come.</summary>
    private sealed class Progress
    {
        /// <summary>The named conditions so far, with null for one that is being read.</summary>
        public Dictionary<string, HoleCondition?> Conditions { get; } = [];

        public int Depth { get; set; }

        public int Count { get; set; }
    }
}
