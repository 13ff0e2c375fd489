using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>What a hole must hold. See <see cref="CodePattern.Where(string, HoleCondition)"/>.</summary>
/// <remarks>
/// For a run, it must be true of every node, except that <see cref="Has"/> needs only one. Of several arguments any
/// may fit. Where reading the code cannot tell, the match is found, and is not <see cref="CodeMatch.IsCertain"/>.
/// </remarks>
/// <example><code>
/// CodePattern.Parse("$LOG.warn($$$)").Where("LOG", HoleCondition.Value(CodePattern.Parse("logging.getLogger($$$)")));
/// </code></example>
public sealed class HoleCondition
{
    private readonly Func<HoleItem, Verdict> _ofItem;

    private HoleCondition(string text, Func<HoleItem, Verdict> ofItem) => (Text, _ofItem) = (text, ofItem);

    /// <summary>The holes of its patterns, which must agree with the match's.</summary>
    internal string[] Holes { get; private init; } = [];

    /// <summary>What it says of a hole, before any <see cref="Not"/>.</summary>
    private string Text { get; }

    private bool IsWanted { get; init; } = true;

    private string Words => IsWanted ? Text : $"never {Text}";

    /// <summary>Whether <see cref="Text"/> says all of it.</summary>
    private bool IsComplete { get; init; } = true;

    /// <summary>The test of a whole capture, if that is not the test of every item.</summary>
    private Func<CodeCapture, CodeMatch?, Verdict>? OfCapture { get; init; }

    /// <summary>Whether <see cref="Text"/> is true, if the hole's place in a pattern settles that.</summary>
    private Func<Snippet, Hole, bool?>? Truth { get; init; }

    /// <summary>A .NET regular expression is found in its code, as <c>Unparse</c> writes that.</summary>
    /// <exception cref="ArgumentException">One is no regular expression.</exception>
    public static HoleCondition Regex(params string[] expressions)
    {
        CodeRegex[] all = [.. Checked(expressions).Select(text => new CodeRegex(text))];
        return new($"matches {Listed(expressions)}", item =>
        {
            ReadOnlyMemory<char> code = item.File.Code.Of(item.Node);
            return Verdict.Of(Array.Exists(all, regex => regex.IsIn(code, item.File)));
        })
        { Truth = (_, _) => Array.Exists(all, regex => regex.IsAlwaysFound) ? true : null };
    }

    /// <summary>It is a node of some kind.</summary>
    public static HoleCondition Kind(params NodeKind[] kinds)
    {
        NodeKind[] own = Checked(kinds);
        return new($"is of the kind {Listed(own)}", item => Verdict.Of(own.Contains(item.Node.NodeKind)))
        {
            Truth = (snippet, hole) => Array.Exists(own, kind => Overlap.MayTake(snippet, hole, kind)) ? null : false,
        };
    }

    /// <summary>It matches a pattern, whose holes must agree with the match's of the same name.</summary>
    public static HoleCondition Is(CodePattern pattern) => About(
        "is", pattern, item => Relation.IsMatch(pattern, item.File, item.Site, item.Given));

    /// <summary>It matches a pattern, or has a match of it at any depth.</summary>
    public static HoleCondition Has(CodePattern pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        Verdict Among(IReadOnlyList<PythonNode> nodes, CodeCapture capture, CodeMatch? given) => capture.Value is string
            ? Relation.IsMatch(pattern, capture.Searched, new Site(nodes[0], null), given)
            : Nearby.For(pattern, capture.Searched, given).IsAmong(nodes, capture.Site, given);

        return new($"has {Claim.Quote(pattern)}", item => Among([item.Node], item.Capture, item.Given))
        {
            Holes = pattern.MentionedHoles,
            IsComplete = !pattern.HasConditions,
            OfCapture = (capture, given) => Among(capture.Nodes, capture, given),
            Truth = (_, hole) =>
                !hole.IsRun && Array.TrueForAll(pattern.Alternatives, one => one.Snippet.Expression is null)
                    ? false
                    : null,
        };
    }

    /// <summary>It has a full name, under any import. For a bare name, as in an import, its text counts.</summary>
    /// <param name="names">
    /// Such as <c>os.path.join</c> or <c>len</c>. <c>*</c> is any text within a part, and <c>**</c> any parts.
    /// </param>
    /// <exception cref="ArgumentException">One is not a dotted name.</exception>
    public static HoleCondition Named(params string[] names)
    {
        var wanted = new FullNames(Checked(names));
        return new($"is named {Listed(names)}", wanted.Test);
    }

    /// <summary>It is a name that is bound to some sort of thing.</summary>
    public static HoleCondition IsBoundTo(params BoundTo[] sorts)
    {
        BoundTo[] own = Checked(sorts);
        return new($"is bound to {Listed(own)}", item => Verdict.Any(own, sort => Sorts.Test(item, sort)));
    }

    /// <summary>It is a class, or a method's first parameter, and that class is another or derives from it.</summary>
    /// <param name="names">Full names, as for <see cref="Named"/>. Bases are followed through the project.</param>
    /// <inheritdoc cref="Named" path="/exception"/>
    public static HoleCondition DerivesFrom(params string[] names)
    {
        var wanted = new FullNames(Checked(names));
        return new($"derives from {Listed(names)}", item => Classes.DerivesFrom(item, wanted));
    }

    /// <summary>It is a class, or a method's first parameter, and that class binds a name in its body.</summary>
    /// <param name="members">The names. The bases that are in the project count too, and no others.</param>
    public static HoleCondition Defines(params string[] members)
    {
        string[] own = Checked(members);
        return new($"defines {Listed(own)}", item => Classes.Defines(item, own));
    }

    /// <summary>It matches a pattern, or is a name whose value does, in this file or another of the project.</summary>
    /// <remarks>
    /// A name's value is what was assigned to it, what a <c>with</c> entered for it, or its <c>def</c> or class.
    /// </remarks>
    public static HoleCondition Value(CodePattern pattern) =>
        About("has the value", pattern, item => Sorts.HasValue(item, pattern));

    /// <summary>At least one of several conditions holds. For a run, each node may meet another.</summary>
    public static HoleCondition AnyOf(params HoleCondition[] conditions) =>
        Joined(Checked(conditions), " or ", (all, item) => Verdict.Any(all, one => one._ofItem(item)));

    /// <summary>All of several conditions hold.</summary>
    public static HoleCondition AllOf(params HoleCondition[] conditions) =>
        Joined(Checked(conditions), " and ", (all, item) => Verdict.All(all, one => one._ofItem(item)));

    /// <summary>The opposite. For a run, it is true of no node.</summary>
    public HoleCondition Not() => new(Text, item => _ofItem(item).Not())
    {
        Holes = Holes,
        IsWanted = !IsWanted,
        IsComplete = IsComplete,
        Truth = Truth,
        OfCapture = OfCapture is null ? null : (capture, given) => OfCapture(capture, given).Not(),
    };

    /// <summary>What it says, in words.</summary>
    public override string ToString() => $"that a hole {Words}";

    internal static HoleCondition Of(Func<CodeCapture, bool> test) => new("passes a function", _ => Verdict.Yes)
    {
        IsComplete = false,
        OfCapture = (capture, _) => Verdict.Of(test(capture)),
    };

    internal Verdict Test(CodeCapture capture, CodeMatch? given) => capture.Searched.Budget.SpendOn(
        this, () => OfCapture?.Invoke(capture, given) ?? Verdict.All(HoleItem.AllOf(capture, given), _ofItem));

    internal Claim ClaimAbout(CodePattern pattern, string name)
    {
        Hole hole = pattern.Snippet.Holes.First(each => each.Name == name);
        return new($"{hole} {Text}", IsWanted, Truth?.Invoke(pattern.Snippet, hole)) { IsComplete = IsComplete };
    }

    private static HoleCondition About(string words, CodePattern pattern, Func<HoleItem, Verdict> test)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return new($"{words} {Claim.Quote(pattern)}", test)
        {
            Holes = pattern.MentionedHoles,
            IsComplete = !pattern.HasConditions,
            Truth = words == "is" ? (_, hole) => hole.IsRun ? null : Overlap.IsAnyExpression(pattern) : null,
        };
    }

    private static HoleCondition Joined(
        HoleCondition[] all, string word, Func<HoleCondition[], HoleItem, Verdict> test) => all is [var only]
        ? only
        : new(string.Join(word, all.Select(one => one.Words)), item => test(all, item))
        {
            Holes = [.. all.SelectMany(one => one.Holes).Distinct()],
            IsComplete = false,
        };

    private static T[] Checked<T>(T[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Length > 0 && Array.TrueForAll(values, value => value is not null)
            ? [.. values]
            : throw new ArgumentException("Give at least one value, and no null.");
    }

    private static string Listed<T>(T[] values) => string.Join(" or ", values.Select(value => $"'{value}'"));
}
