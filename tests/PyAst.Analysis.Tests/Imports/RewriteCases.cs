namespace PyAst.Analysis.Tests.Imports;

/// <summary>Runs a rewrite on a small file. In its texts, a bar is a line end.</summary>
internal static class RewriteCases
{
    /// <param name="rule">The pattern, the template and any imports, with <c> => </c> between them.</param>
    /// <param name="source">The file.</param>
    /// <param name="options">What is known of it.</param>
    public static string Rewritten(string rule, string source, AnalysisOptions? options = null)
    {
        string[] parts = rule.Split(" => ");
        var file = new AnalyzedFile(ParsedSource.From(source.Replace('|', '\n') + "\n"), options);
        CodePattern.Parse(parts[0]).Rewrite(file, parts[1], parts[2..]);
        return file.Source.ToSource().TrimEnd('\n').Replace('\n', '|');
    }

    public static AnalysisOptions In(string module) => new() { ModuleName = ModuleName.Parse(module) };
}
