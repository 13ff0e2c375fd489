using PyAst.Analysis;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Rewriting;

/// <summary>Reads a file of rules, and reports the first mistake of each rule at its line.</summary>
internal static class RuleFile
{
    /// <exception cref="UsageException">The file cannot be read, or has mistakes.</exception>
    public static RuleSet Read(string path, PatternOptions options, Streams streams)
    {
        List<string> mistakes = [];
        void Report(int line, string mistake) => mistakes.Add($"{path}:{line}: {mistake}");

        List<CodeRule> rules = [];
        Dictionary<string, int> lineOfId = [];
        foreach ((int line, List<TomlEntry> entries) in TomlEntries.Read(ReadText(path, streams), Report))
        {
            try
            {
                CodeRule rule = new RuleReader(entries, line, options).Read();
                if (!lineOfId.TryAdd(rule.Id!, line))
                    Report(line, $"the rule at line {lineOfId[rule.Id!]} has the id '{rule.Id}' too");
                rules.Add(rule);
            }
            catch (RuleException mistake)
            {
                Report(mistake.Line, mistake.Message);
            }
        }

        if (mistakes.Count == 0 && rules.Count == 0)
            Report(1, "there is no [[rule]] in this file");
        return mistakes.Count == 0 ? new RuleSet(rules) : throw new UsageException(string.Join("\npyast: ", mistakes));
    }

    private static string ReadText(string path, Streams streams)
    {
        try
        {
            return Input.Read(path, streams).ReadUnicode();
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw new UsageException(failure is IOException ? failure.Message : $"{path}: {failure.Message}");
        }
    }
}

/// <summary>A mistake in one rule of a file.</summary>
internal sealed class RuleException(int line, string message) : Exception(message)
{
    public int Line => line;
}
