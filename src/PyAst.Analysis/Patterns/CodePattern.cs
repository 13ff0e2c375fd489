using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>Python with holes, such as <c>requests.get($URL, $$$REST)</c>, that finds and rewrites code.</summary>
/// <remarks>
/// It matches trees, so spacing, comments, parentheses and quotes do not count. <c>$X</c> is one expression or name,
/// <c>$$$X</c> any run of items or statements, and <c>$_</c> and <c>$$$</c> capture nothing. A dotted name matches
/// under any import or alias. A pattern never changes, and threads may share it.
/// </remarks>
/// <example><code>
/// CodePattern.Parse("double($X)").Rewrite(file, "$X * 2"); // double(a + b) becomes (a + b) * 2
/// </code></example>
public sealed class CodePattern
{
    private readonly HoleCondition[] _onHoles;
    private readonly MatchCondition[] _onMatches;

    private CodePattern(Snippet snippet, bool followsImports, HoleCondition[] onHoles, MatchCondition[] onMatches)
    {
        (Snippet, FollowsImports, _onHoles, _onMatches) = (snippet, followsImports, onHoles, onMatches);
        Compiled = PatternCompiler.Compile(snippet, followsImports, onHoles, onMatches);
        Holes = [.. snippet.Holes.Select(hole => hole.Name).OfType<string>().Distinct()];
        HasBoundary = snippet.Nodes.Exists(Slot.IsBoundary);
    }

    /// <summary>The names of its holes, without dollars, in the order of the text.</summary>
    public IReadOnlyList<string> Holes { get; }

    internal Snippet Snippet { get; }

    internal bool FollowsImports { get; }

    internal CompiledPattern Compiled { get; }

    /// <summary>Whether it may take captured code out of a function or a loop.</summary>
    internal bool HasBoundary { get; }

    private PatternIndex Index => field ??= new PatternIndex([this]);

    /// <summary>Reads a pattern: an expression, or one or more statements.</summary>
    /// <param name="pattern">Its text. All of its lines may be indented.</param>
    /// <param name="options">How it matches; null for the defaults.</param>
    /// <exception cref="PatternException">It is not Python with holes, or has a hole where none can be.</exception>
    public static CodePattern Parse(string pattern, PatternOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return new CodePattern(new Snippet(pattern), options?.SpellingOnly != true, [], []);
    }

    /// <summary>A pattern that matches only where a condition also holds.</summary>
    public CodePattern Where(Func<CodeMatch, bool> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return With(new MatchCondition(condition, null));
    }

    /// <summary>A pattern in which a hole takes only what meets a condition.</summary>
    /// <param name="hole">The hole's name, without dollars.</param>
    /// <param name="condition">
    /// It is asked as soon as the hole is filled, so it keeps a search of a long list fast.
    /// </param>
    /// <exception cref="ArgumentException">The pattern has no such hole.</exception>
    public CodePattern Where(string hole, Func<CodeCapture, bool> condition)
    {
        ArgumentNullException.ThrowIfNull(hole);
        ArgumentNullException.ThrowIfNull(condition);
        return Holes.Contains(hole)
            ? new CodePattern(Snippet, FollowsImports, [.. _onHoles, new HoleCondition(hole, condition)], _onMatches)
            : throw new ArgumentException(Lacks(hole), nameof(hole));
    }

    /// <summary>A pattern that matches only within a match of another. Holes of one name must agree in both.</summary>
    public CodePattern Inside(CodePattern outer)
    {
        ArgumentNullException.ThrowIfNull(outer);
        return With(new MatchCondition(match => Surroundings.IsInside(match, outer), outer.Holes));
    }

    /// <summary>A pattern that matches only where <see cref="Inside"/> would not.</summary>
    public CodePattern NotInside(CodePattern outer)
    {
        ArgumentNullException.ThrowIfNull(outer);
        return With(new MatchCondition(match => !Surroundings.IsInside(match, outer), outer.Holes));
    }

    /// <summary>
    /// A pattern that matches only where the nearest scopes match others, such as a method and its class.
    /// </summary>
    /// <param name="scopes">
    /// Patterns for the innermost function, class, lambda or comprehension, then for the one around that, and so on.
    /// Their holes must agree with this pattern's of the same name.
    /// </param>
    public CodePattern InScopes(params CodePattern[] scopes)
    {
        ArgumentNullException.ThrowIfNull(scopes);
        CodePattern[] own = [.. scopes];
        return With(new MatchCondition(match => Surroundings.HasScopes(match, own), [.. own.SelectMany(s => s.Holes)]));
    }

    /// <summary>Every match in a file's tree as it is now, nested ones too, in source order.</summary>
    /// <exception cref="AstLimitException">The pattern can be tried in too many ways in one of its lists.</exception>
    public IReadOnlyList<CodeMatch> FindAll(ParsedSource file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return FindAll(new AnalyzedFile(file));
    }

    /// <summary>Every match in a file whose names are known through its module's name and its project.</summary>
    /// <inheritdoc cref="FindAll(ParsedSource)" path="/exception"/>
    public IReadOnlyList<CodeMatch> FindAll(AnalyzedFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Search.Run(Index, new SearchedFile(file), rules: null);
    }

    /// <summary>Every match in a tree, its root included. Names mean what they would if it were a whole file.</summary>
    /// <inheritdoc cref="FindAll(ParsedSource)" path="/exception"/>
    public IReadOnlyList<CodeMatch> FindAll(PythonNode tree)
    {
        ArgumentNullException.ThrowIfNull(tree);
        return Search.Run(Index, new SearchedFile(tree, null), rules: null);
    }

    /// <summary>
    /// Replaces every match in a file's tree. <see cref="ParsedSource.ToSource"/> then gives the text.
    /// </summary>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> is changed.</param>
    /// <param name="template">The new code, with this pattern's holes. An empty one deletes a statement.</param>
    /// <param name="imports">
    /// What the template needs, such as <c>os.path</c> or <c>from pathlib import Path</c>.
    /// </param>
    /// <exception cref="PatternException">The template or an import is wrong. The file is then as it was.</exception>
    /// <inheritdoc cref="FindAll(ParsedSource)" path="/exception"/>
    public RewriteResult Rewrite(ParsedSource file, string template, params string[] imports) =>
        new RuleSet(new CodeRule(this, template, imports)).Rewrite(file);

    /// <summary>Replaces every match in a file's tree by what a function gives for it.</summary>
    /// <param name="file">The file, whose <see cref="ParsedSource.Root"/> is changed.</param>
    /// <param name="replace">
    /// Gives an expression, statements as <c>[a, b]</c>, null to delete a statement, or the match's own node to leave
    /// it.
    /// </param>
    /// <param name="imports">What the new code needs, such as <c>from pathlib import Path</c>.</param>
    /// <inheritdoc cref="Rewrite(ParsedSource, string, string[])" path="/exception"/>
    public RewriteResult Rewrite(
        ParsedSource file, Func<CodeMatch, Replacement<PythonNode>> replace, params string[] imports) =>
        new RuleSet(new CodeRule(this, replace, imports)).Rewrite(file);

    /// <inheritdoc cref="Rewrite(ParsedSource, string, string[])"/>
    /// <remarks>The file's model is then out of date: to go on, make a new <see cref="AnalyzedFile"/>.</remarks>
    public RewriteResult Rewrite(AnalyzedFile file, string template, params string[] imports) =>
        new RuleSet(new CodeRule(this, template, imports)).Rewrite(file);

    /// <inheritdoc cref="Rewrite(ParsedSource, Func{CodeMatch, Replacement{PythonNode}}, string[])"/>
    /// <inheritdoc cref="Rewrite(AnalyzedFile, string, string[])" path="/remarks"/>
    public RewriteResult Rewrite(
        AnalyzedFile file, Func<CodeMatch, Replacement<PythonNode>> replace, params string[] imports) =>
        new RuleSet(new CodeRule(this, replace, imports)).Rewrite(file);

    /// <summary>The pattern's text.</summary>
    public override string ToString() => Snippet.Text;

    internal string Lacks(string hole) => $"the pattern has no hole named {hole}; "
        + (Holes.Count == 0 ? "it captures nothing" : $"it has {string.Join(", ", Holes)}");

    private CodePattern With(MatchCondition condition) =>
        new(Snippet, FollowsImports, _onHoles, [.. _onMatches, condition]);
}
