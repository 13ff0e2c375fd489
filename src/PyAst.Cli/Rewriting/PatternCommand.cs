using System.CommandLine;
using PyAst.Analysis;
using PyAst.Cli.Batches;
using PyAst.Cli.Commands;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Rewriting;

/// <summary>What <c>find</c> and <c>rewrite</c> share: code or a rule file, and then paths.</summary>
internal abstract class PatternCommand : Command
{
    /// <summary>As for grep and diff, 1 is an answer, and so trouble of any kind is 2.</summary>
    public const int Trouble = ExitCode.BadUsage;

    private readonly Argument<string?>[] _code;
    private readonly Argument<string[]> _paths = Flags.Paths();
    private readonly Option<bool> _spelling =
        Flags.Switch("--spelling-only", "Match names as they are written, with no regard to imports or shadowing");

    private readonly Option<string[]> _rules =
        RuleFlags.Rules("Run the rules of a TOML file or a folder; may be repeated. All the arguments are then paths");

    private readonly Option<string[]> _roots = Flags.Roots();
    private readonly BatchFlags _batch;

    protected PatternCommand(
        string name, string description, Streams streams, params (string Name, string Description)[] code)
        : base(name, description)
    {
        Streams = streams;
        _code = Array.ConvertAll(code, each =>
            new Argument<string?>(each.Name) { Description = each.Description, Arity = ArgumentArity.ZeroOrOne });
        Array.ForEach(_code, Add);
        Add(_paths);
        Add(_rules);
        Add(_spelling);
        Add(_roots);
        _batch = new BatchFlags(this, respectsGitIgnore: true);
        SetAction(TryRun);
    }

    protected Streams Streams { get; }

    /// <summary>Makes the rule of a command line that has no rule file.</summary>
    /// <param name="line">The command line.</param>
    /// <param name="pattern">Its first argument, parsed.</param>
    /// <param name="code">All its arguments before the paths.</param>
    protected abstract CodeRule MakeRule(ParseResult line, CodePattern pattern, string[] code);

    /// <summary>The paths for a command line that gives none.</summary>
    protected abstract string[] DefaultPaths();

    protected abstract int Run(ParseResult line, Linter rules, Batch batch);

    protected bool HasRuleFile(ParseResult line) => line.GetValue(_rules) is [_, ..];

    protected static T Reading<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (PatternException fault)
        {
            throw new UsageException($"bad {what}: {fault.Message}{ShellQuoting.HintForFault(fault.Text)}");
        }
    }

    public static void Summarize(Batch batch, string result) => batch.Summarize(
        batch.FileCount == 0 ? "No Python files found."
        : batch.Problems.ErrorCount is > 0 and int failed ? $"{result}; {Report.Plural(failed, "file")} failed."
        : $"{result}.");

    /// <summary>After a run that has found nothing, says so if the pattern seems to have lost its holes.</summary>
    protected void ExplainNoMatch(ParseResult line, Linter rules)
    {
        if (!HasRuleFile(line) && ShellQuoting.Hint("pattern", $"{rules.Rules[0].Rule.Pattern}") is { } hint)
            Streams.Error.WriteLine(Escaping.ForTerminal(hint));
    }

    private static CodePattern ReadPattern(string text, PatternOptions options) =>
        Reading("pattern", () => CodePattern.Parse(text, options));

    private int TryRun(ParseResult line)
    {
        Linter rules;
        string[] paths = line.GetValue(_paths) ?? [];
        try
        {
            string[] words = [.. _code.Select(line.GetValue).OfType<string>()];
            RefuseOptionsAmong(words, line);
            var options = new PatternOptions { SpellingOnly = line.GetValue(_spelling) };
            if (line.GetValue(_rules) is [_, ..] files)
                (rules, paths) = (RuleFlags.Read(files, options, Streams), [.. words, .. paths]);
            else if (words.Length < _code.Length)
                throw new UsageException($"Give a {_code[words.Length].Name}, or --rules. Try 'pyast {Name} --help'.");
            else
                rules = new Linter(new LintRule(MakeRule(line, ReadPattern(words[0], options), words)));

            if (paths.Length == 0 && !_batch.NamesStandardInput(line.CommandResult))
                paths = DefaultPaths();
            Batch batch = _batch.Open(line, paths, Streams);
            batch.Project = new SearchedProject(batch, line.GetValue(_roots) ?? [], rules.RuleSet.RequiredWords);
            return Run(line, rules, batch);
        }
        catch (UsageException mistake)
        {
            mistake.Print(Streams);
            return Trouble;
        }
    }

    /// <summary>A mistyped option, such as <c>--wirte</c>, is also Python: two minus signs and a name.</summary>
    private void RefuseOptionsAmong(string[] words, ParseResult line)
    {
        string? option = Array.Find(words, word =>
            word is ['-', '-', _, ..] or ['-', >= 'a' and <= 'z']
                && word.All(c => c is '-' or '=' || char.IsLetter(c)));
        if (option is not null && !line.Tokens.Any(token => token.Value == "--"))
            throw new UsageException(Typos.Unknown("option", option, Options.Select(each => each.Name)));
    }
}
