namespace PyAst.Syntax;

/// <summary>Python's keywords, as the grammar declares them.</summary>
internal static class Keywords
{
    private static readonly HashSet<string> Soft = Between(TokenKind.Match, TokenKind.Underscore);
    private static readonly HashSet<string> Reserved = Between(TokenKind.And, TokenKind.Nonlocal);

    /// <summary>Whether a word is always a keyword, and is not one of the three that are values.</summary>
    public static bool IsReserved(string? word) => word is not null && Reserved.Contains(word);

    /// <summary>Whether a word is a keyword only in some places.</summary>
    public static bool IsSoft(string word) => Soft.Contains(word);

    private static HashSet<string> Between(TokenKind first, TokenKind last) =>
        [.. TokenSpellings.ByKind.Skip((int)first).Take(last - first + 1)];
}
