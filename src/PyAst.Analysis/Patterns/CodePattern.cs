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
    private readonly HoleTest[] _onHoles;
    private readonly MatchTest[] _onMatches;

    private CodePattern(Snippet snippet, bool followsImports, HoleTest[] onHoles, MatchTest[] onMatches)
    {
        (Snippet, FollowsImports, _onHoles, _onMatches) = (snippet, followsImports, onHoles, onMatches);
        Compiled = PatternCompiler.Compile(snippet, followsImports, onHoles, onMatches);
        Holes = [.. snippet.Holes.Select(hole => hole.Name).OfType<string>().Distinct()];
        Alternatives = [this];
    }

    private CodePattern(CodePattern[] alternatives)
        : this(alternatives[0].Snippet, alternatives[0].FollowsImports, [], [])
    {
        Alternatives = alternatives;
        Holes = [.. Holes.Where(hole => Array.TrueForAll(alternatives, one => one.Holes.Contains(hole)))];
    }

    /// <summary>The names of its holes, without dollars, in the order of the text.</summary>
    /// <remarks>For a pattern with alternatives, those that all of them have.</remarks>
    public IReadOnlyList<string> Holes { get; }

    /// <summary>What is wrong with each of its conditions that can never hold, or never fail.</summary>
    public IReadOnlyList<string> Flaws => Claim.FlawsOf([.. Alternatives.Select(one => one.Claims)]);

    /// <summary>The plain patterns of which any may match. Most patterns are their own only one.</summary>
    internal CodePattern[] Alternatives { get; }

    /// <summary>The hole of <see cref="ForEach"/>.</summary>
    internal string? EachHole { get; private init; }

    internal bool HasConditions => Array.Exists(Alternatives, one => one._onHoles.Length + one._onMatches.Length > 0);

    /// <summary>The same pattern with no condition.</summary>
    internal CodePattern Bare =>
        field ??= HasConditions ? Change(one => new(one.Snippet, one.FollowsImports, [], [])) : this;

    /// <summary>Its holes and those of its conditions' patterns: all that may have to agree with a match.</summary>
    internal string[] MentionedHoles => field ??=
    [
        .. Alternatives.SelectMany(one => one.Holes
            .Concat(one._onHoles.SelectMany(test => test.Condition.Holes))
            .Concat(one._onMatches.SelectMany(test => test.Holes ?? []))).Distinct(),
    ];

    private Claim[] Claims { get; init; } = [];

    internal Snippet Snippet { get; }

    internal bool FollowsImports { get; }

    internal CompiledPattern Compiled { get; }

    internal PatternIndex Index => field ??= new PatternIndex([this]);

    /// <summary>Reads an expression, statements, an <c>except</c>, a <c>case</c> or a decorator.</summary>
    /// <param name="pattern">Its text. All of its lines may be indented.</param>
    /// <param name="options">How it matches; null for the defaults.</param>
    /// <exception cref="PatternException">It is not Python with holes, or has a hole where none can be.</exception>
    public static CodePattern Parse(string pattern, PatternOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return new CodePattern(new Snippet(pattern, mayBeClause: true), options?.SpellingOnly != true, [], []);
    }

    /// <summary>A pattern that matches where any of several does. Code that fits two is one match.</summary>
    /// <exception cref="ArgumentException">There are none.</exception>
    public static CodePattern AnyOf(params CodePattern[] patterns)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        return patterns switch
        {
            [] => throw new ArgumentException("Give at least one pattern.", nameof(patterns)),
            [var only] => only,
            _ => new CodePattern([.. patterns.SelectMany(pattern => pattern.Alternatives)]),
        };
    }

    /// <summary>A pattern that matches only where a condition also holds.</summary>
    public CodePattern Where(Func<CodeMatch, bool> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return With(new MatchTest(match => Verdict.Of(condition(match)), null));
    }

    /// <summary>A pattern in which a hole takes only what meets a condition.</summary>
    /// <param name="hole">The hole's name, without dollars.</param>
    /// <param name="condition">
    /// It is asked as soon as the hole is filled, so it keeps a search of a long list fast.
    /// </param>
    /// <exception cref="ArgumentException">The pattern has no such hole.</exception>
    public CodePattern Where(string hole, Func<CodeCapture, bool> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return Where(hole, HoleCondition.Of(condition));
    }

    /// <inheritdoc cref="Where(string, Func{CodeCapture, bool})"/>
    public CodePattern Where(string hole, HoleCondition condition)
    {
        ArgumentNullException.ThrowIfNull(hole);
        ArgumentNullException.ThrowIfNull(condition);
        if (!Holes.Contains(hole))
            throw new ArgumentException(Lacks(hole), nameof(hole));

        // A condition whose pattern shares a hole with this one must wait until all are filled.
        var late = new MatchTest(match => condition.Test(match.Capture(hole), match), [hole, .. condition.Holes]);
        return Change(one =>
        {
            Claim? claim = condition.ClaimAbout(one, hole);
            return condition.Holes.Intersect(one.Holes).Any()
                ? one.With([], [late], claim)
                : one.With([new HoleTest(hole, condition)], [], claim);
        });
    }

    /// <summary>A pattern that matches one node once for each thing that a hole can take there.</summary>
    /// <param name="hole">Its name, without the dollar. For a run, or several statements, this does nothing.</param>
    /// <exception cref="ArgumentException">The pattern has no such hole.</exception>
    public CodePattern ForEach(string hole)
    {
        ArgumentNullException.ThrowIfNull(hole);
        return Holes.Contains(hole)
            ? Change(one => new(one.Snippet, one.FollowsImports, one._onHoles, one._onMatches)
            {
                Claims = one.Claims,
                EachHole = hole,
            })
            : throw new ArgumentException(Lacks(hole), nameof(hole));
    }

    /// <summary>A pattern whose matches are no matches of another. Holes of one name must agree in both.</summary>
    public CodePattern Not(CodePattern other) => With(new Relation.Same(other), wanted: false);

    /// <summary>A pattern that matches only within a match of another. Holes of one name must agree in both.</summary>
    public CodePattern Inside(CodePattern outer) => With(new Relation.Inside(outer), wanted: true);

    /// <summary>A pattern that matches only where <see cref="Inside"/> would not.</summary>
    public CodePattern NotInside(CodePattern outer) => With(new Relation.Inside(outer), wanted: false);

    /// <summary>A pattern whose matches have a match of another within them, at any depth.</summary>
    /// <remarks>Holes of one name must agree in both.</remarks>
    public CodePattern Has(CodePattern inner) => With(new Relation.Has(inner), wanted: true);

    /// <summary>A pattern that matches only where <see cref="Has"/> would not.</summary>
    public CodePattern NotHas(CodePattern inner) => With(new Relation.Has(inner), wanted: false);

    /// <summary>A pattern that matches only if an earlier statement of the same block matches another.</summary>
    /// <param name="earlier">
    /// The statement, or an expression anywhere in it but in its blocks. Holes of one name must agree in both.
    /// </param>
    public CodePattern Follows(CodePattern earlier) => With(new Relation.Follows(earlier), wanted: true);

    /// <summary>A pattern that matches only where <see cref="Follows"/> would not.</summary>
    public CodePattern NotFollows(CodePattern earlier) => With(new Relation.Follows(earlier), wanted: false);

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
        return With(new MatchTest(match => Relation.HasScopes(match, own), [.. own.SelectMany(s => s.MentionedHoles)]));
    }

    /// <summary>A pattern that matches only in annotations, or only outside them.</summary>
    public CodePattern InAnnotation(bool wanted = true) =>
        With(new MatchTest(match => Verdict.Of(match.Site.IsInAnnotation == wanted), []));

    /// <summary>The match at one node, or null. Names mean what they would if the node were a whole file.</summary>
    /// <param name="node">The node. A pattern of several statements is tried in its blocks.</param>
    /// <inheritdoc cref="FindAll(ParsedSource)" path="/exception"/>
    public CodeMatch? Match(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Search.MatchAt(this, new SearchedFile(node, null), new Site(node, null), null);
    }

    /// <summary>The match at one node of a file, or null.</summary>
    /// <param name="file">The file, whose tree must not have changed since it was first searched in this way.</param>
    /// <param name="node">The node. A pattern of several statements is tried in its blocks.</param>
    /// <exception cref="ArgumentException">The node is not in the file.</exception>
    /// <inheritdoc cref="FindAll(ParsedSource)" path="/exception"/>
    public CodeMatch? Match(AnalyzedFile file, PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(node);
        Site site = FilePlaces.Of(file).SiteOf(node)
            ?? throw new ArgumentException("The node is not in the file.", nameof(node));
        return Search.MatchAt(this, new SearchedFile(file), site, null);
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
    public override string ToString() => string.Join("\nor: ", Alternatives.Select(one => one.Snippet.Text));

    internal string Lacks(string hole) => $"the pattern has no hole named {hole}; "
        + (Holes.Count == 0 ? "it captures nothing" : $"it has {string.Join(", ", Holes)}");

    private CodePattern Change(Func<CodePattern, CodePattern> change) => AnyOf([.. Alternatives.Select(change)]);

    private CodePattern With(MatchTest test) => Change(one => one.With([], [test], null));

    private CodePattern With(Relation relation, bool wanted)
    {
        var test = new MatchTest(match => relation.Test(match, wanted), relation.Holes);
        return Change(one => one.With([], [test], relation.ClaimAbout(one, wanted)));
    }

    private CodePattern With(HoleTest[] onHoles, MatchTest[] onMatches, Claim? claim) =>
        new(Snippet, FollowsImports, [.. _onHoles, .. onHoles], [.. _onMatches, .. onMatches])
        {
            Claims = claim is null ? Claims : [.. Claims, claim],
            EachHole = EachHole,
        };
}
