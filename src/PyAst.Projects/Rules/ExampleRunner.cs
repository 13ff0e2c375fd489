using System.Text;
using PyAst.Files;

namespace PyAst.Projects.Rules;

/// <summary>Tries a rule on its examples. Its paths do not count there.</summary>
internal static class ExampleRunner
{
    private const string Name = "example.py";

    public static IEnumerable<ExampleFailure> Run(LintRule rule)
    {
        var alone = new Linter(new LintRule(rule.Rule) { Report = rule.Report });
        foreach (RuleExample example in rule.Examples)
        {
            (string? message, string? diff) = Attempt(alone, example);
            if (message is not null)
                yield return new ExampleFailure(rule, example, message, diff);
        }
    }

    private static (string? Message, string? Diff) Attempt(Linter linter, RuleExample example)
    {
        try
        {
            SourceFile Open() => SourceFile.From(Name, Tidied(example.Code));

            SourceFile file = Open();
            if (file.Errors is [var error, ..])
                return ($"the example does not parse, at its line {error.Lineno}: {error.Message}", null);

            LintFinding? found = linter.Check(file).FirstOrDefault(finding => finding.Match is not null);
            return (example.IsBad, found) switch
            {
                (true, null) => ("the bad example does not match", null),
                (false, not null) => ($"the good example matches, at its line {found.Place.Line}", null),
                (true, _) when example.Fixed is { } wanted => Compare(linter.Fix(Open()), Tidied(wanted)),
                _ => default,
            };
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or AstLimitException
            or InvalidTreeException or PythonSyntaxException)
        {
            return (refusal.Message, null);
        }
    }

    private static (string? Message, string? Diff) Compare(FixResult result, string wanted)
    {
        string got = Tidied(result.File.Source.Text);
        if (got == wanted)
            return default;

        var change = FileChange.Edit(Name, Encoding.UTF8.GetBytes(wanted), Encoding.UTF8.GetBytes(got));
        string diff = Encoding.UTF8.GetString(FileChanges.ToDiff([change], "."));
        string why = result.Rounds[^1].Result.Skipped is [var note, ..] ? $", as a match was skipped: {note}" : "";
        return ($"the fix is not the one wanted{why}", $"--- wanted\n+++ fixed\n{diff[diff.IndexOf('@')..]}");
    }

    /// <summary>A string in a rule file may be indented, and need not end its last line.</summary>
    private static string Tidied(string code)
    {
        string[] lines = code.Replace("\r\n", "\n").TrimEnd().Split('\n');
        string first = Array.Find(lines, line => line.Trim().Length > 0) ?? "";
        string indent = first[..^first.TrimStart().Length];
        return string.Concat(lines.SkipWhile(line => line.Trim().Length == 0).Select(line =>
            (line.StartsWith(indent, StringComparison.Ordinal) ? line[indent.Length..] : line) + "\n"));
    }
}
