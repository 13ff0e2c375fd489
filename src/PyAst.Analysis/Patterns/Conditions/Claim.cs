namespace PyAst.Analysis.Patterns;

/// <summary>What one condition says of a pattern's matches, kept so that a useless condition can be told.</summary>
/// <param name="Text">The thing that is said, such as <c>it is inside 'x'</c>.</param>
/// <param name="IsWanted">Whether the condition wants it true, or false.</param>
/// <param name="Truth">What it is for every match, if the pattern alone settles that.</param>
internal sealed record Claim(string Text, bool IsWanted, bool? Truth)
{
    /// <summary>Whether <see cref="Text"/> is all of it, so that the same text is the same claim.</summary>
    public bool IsComplete { get; init; } = true;

    public static string Quote(CodePattern pattern) => string.Join(" or ", pattern.Alternatives.Select(one =>
        $"'{string.Join(" ", one.Snippet.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))}'"));

    /// <param name="alternatives">The claims of each alternative of a pattern.</param>
    /// <returns>A condition that rules out a whole alternative, and one that rules nothing out in any.</returns>
    public static string[] FlawsOf(Claim[][] alternatives) =>
    [
        .. from claims in alternatives
           from claim in claims
           let isDenied = !claim.IsWanted && claim.IsComplete && claims.Contains(claim with { IsWanted = true })
           let isIdle = alternatives.SelectMany(all => all).Where(other => other.Text == claim.Text)
               .All(other => other.Truth == other.IsWanted)
           where isDenied || isIdle || claim.Truth == !claim.IsWanted
           select isDenied ? $"two conditions can never both hold: one wants, and one forbids, that {claim.Text}"
               : $"a condition can never {(isIdle ? "fail" : "hold")}: "
                   + $"it is {(claim.Truth == true ? "always" : "never")} so that {claim.Text}"
           into flaw
           group flaw by flaw into same
           select same.Key,
    ];
}
