using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>Many rules, run in one pass over a file. Threads may share it.</summary>
public sealed class RuleSet
{
    private readonly CodeRule[] _rules;
    private readonly PatternIndex _index;

    /// <summary>Gathers rules. Where two can rewrite the same code, the earlier one does.</summary>
    public RuleSet(params IEnumerable<CodeRule> rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        _rules = [.. rules];
        _index = new PatternIndex(Array.ConvertAll(_rules, rule => rule.Pattern));
    }

    /// <summary>The rules, in order.</summary>
    public IReadOnlyList<CodeRule> Rules => _rules;

    /// <summary>Which files need not be read: a file can match only if it has all the words of one list.</summary>
    /// <remarks>
    /// The file may spell a word in any way that Python reads as the same, or as an alias that another module gives it.
    /// </remarks>
    public IReadOnlyList<IReadOnlyList<string>> RequiredWords => field ??= [.. _index.Patterns.Select(PatternWords.Of)];

    /// <inheritdoc cref="CodePattern.FindAll(ParsedSource)"/>
    public IReadOnlyList<CodeMatch> FindAll(ParsedSource file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return FindAll(new AnalyzedFile(file));
    }

    /// <inheritdoc cref="CodePattern.FindAll(AnalyzedFile)"/>
    public IReadOnlyList<CodeMatch> FindAll(AnalyzedFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Search.Run(_index, new SearchedFile(file), _rules);
    }

    /// <inheritdoc cref="CodePattern.FindAll(PythonNode)"/>
    public IReadOnlyList<CodeMatch> FindAll(PythonNode tree)
    {
        ArgumentNullException.ThrowIfNull(tree);
        return Search.Run(_index, new SearchedFile(tree, null), _rules);
    }

    /// <summary>Replaces the matches of the rules that rewrite. New code is not searched again.</summary>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> is changed.</param>
    /// <param name="filter">Which matches to take; null for all.</param>
    /// <inheritdoc cref="CodePattern.FindAll(ParsedSource)" path="/exception"/>
    public RewriteResult Rewrite(ParsedSource file, Func<CodeMatch, bool>? filter = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Rewrite(new AnalyzedFile(file), filter);
    }

    /// <inheritdoc cref="Rewrite(ParsedSource, Func{CodeMatch, bool})"/>
    /// <inheritdoc cref="CodePattern.Rewrite(AnalyzedFile, string, string[])" path="/remarks"/>
    public RewriteResult Rewrite(AnalyzedFile file, Func<CodeMatch, bool>? filter = null) =>
        FileRewrite.Run(
            file, [.. FindAll(file).Where(match => match.Rule!.Rewrites && filter?.Invoke(match) != false)]);
}
