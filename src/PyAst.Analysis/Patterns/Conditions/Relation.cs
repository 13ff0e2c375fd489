namespace PyAst.Analysis.Patterns;

/// <summary>A condition that another pattern matches at, around, within or before a match.</summary>
internal abstract class Relation
{
    private readonly string _words;

    private Relation(CodePattern other, string words)
    {
        ArgumentNullException.ThrowIfNull(other);
        (Other, _words) = (other, words);
    }

    public string[] Holes => Other.MentionedHoles;

    private CodePattern Other { get; }

    /// <summary>Whether a node matches a pattern. A statement that is only an expression counts as that.</summary>
    public static Verdict IsMatch(CodePattern pattern, SearchedFile file, Site site, CodeMatch? given) =>
        Verdict.Any(pattern.Alternatives, one => one.Compiled.IsSequence ? Verdict.No : Search.MatchAt(
            one,
            file,
            site.Node is Stmt.Expr lone && one.Snippet.Expression is not null ? new Site(lone.Value, site) : site,
            given)?.Verdict ?? Verdict.No);

    public static Verdict HasScopes(CodeMatch match, CodePattern[] patterns)
    {
        (Scope? scope, Site? site) = (match.Model.GetScope(match.Node), match.Site);
        return Verdict.All(patterns, pattern =>
        {
            while (scope?.Kind is ScopeKind.Annotation or ScopeKind.TypeParameters)
                scope = scope.Parent;
            if (scope?.Parent is null)
                return Verdict.No;
            while (site is not null && site.Node != scope.Node)
            {
                match.Searched.Budget.Spend(1);
                site = scope.Node is Stmt ? site.Parent?.Statement : site.Parent;
            }

            Site own = site ?? new Site(scope.Node, null);
            scope = scope.Parent;
            return IsMatch(pattern, match.Searched, own, match);
        });
    }

    public Verdict Test(CodeMatch match, bool wanted)
    {
        Verdict verdict = match.Searched.Budget.SpendOn(this, () => Test(match));
        return wanted ? verdict : verdict.Not();
    }

    public Claim ClaimAbout(CodePattern pattern, bool wanted) =>
        new($"a match {_words} {Claim.Quote(Other)}", wanted, TruthFor(pattern))
        {
            IsComplete = !Other.HasConditions,
        };

    public override string ToString() => $"that a match {_words} {Claim.Quote(Other)}";

    protected abstract Verdict Test(CodeMatch match);

    protected virtual bool? TruthFor(CodePattern pattern) => null;

    public sealed class Same(CodePattern other) : Relation(other, "is")
    {
        protected override Verdict Test(CodeMatch match)
        {
            if (!match.Pattern.Compiled.IsSequence)
                return IsMatch(Other, match.Searched, match.Site, match);

            List<CodeMatch> found = [];
            var own = new Run([.. match.Nodes], 0, match.Size);
            foreach (CodePattern one in Other.Alternatives.Where(one => one.Compiled.IsSequence))
                new Attempt(one, match.Searched) { Given = match }.Collect(match.Site.Parent!, own, found);
            return Verdict.Any(found.Where(each => each.Size == match.Size), each => each.Verdict);
        }

        protected override bool? TruthFor(CodePattern pattern) =>
            Array.Exists(Other.Alternatives, one => Overlap.Covers(one, pattern)) ? true
            : Array.TrueForAll(Other.Alternatives, one => Overlap.IsNone(one, pattern)) ? false
            : null;
    }

    public sealed class Inside(CodePattern other) : Relation(other, "is inside")
    {
        protected override Verdict Test(CodeMatch match) =>
            Nearby.For(Other, match.Searched, match).IsAround(match.Site, match);
    }

    public sealed class Has(CodePattern other) : Relation(other, "has")
    {
        protected override Verdict Test(CodeMatch match)
        {
            var nearby = Nearby.For(Other, match.Searched, match);
            return match.Pattern.Compiled.IsSequence
                ? nearby.IsAmong(match.Nodes, match.Site.Parent!, match)
                : nearby.IsUnder(match.Node, match.Site, match, orAt: false);
        }

        protected override bool? TruthFor(CodePattern pattern) => Overlap.Has(pattern, Other);
    }

    public sealed class Follows(CodePattern other) : Relation(other, "follows")
    {
        protected override Verdict Test(CodeMatch match)
        {
            Site? statement = match.Site.Statement;
            if (statement?.Node is ExceptHandler)
                statement = statement.Parent;
            return statement?.Parent is null
                ? Verdict.No
                : Nearby.For(Other, match.Searched, match).IsBefore(statement, match);
        }
    }
}
