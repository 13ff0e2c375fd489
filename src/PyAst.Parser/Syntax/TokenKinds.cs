namespace PyAst.Syntax;

/// <summary>Groups of tokens. The ranges follow the order in which the grammar declares them.</summary>
internal static class TokenKinds
{
    public static string Spelling(this TokenKind kind) => TokenSpellings.ByKind[(int)kind];

    /// <summary>An identifier or a soft keyword.</summary>
    public static bool IsName(this TokenKind kind) => kind is >= TokenKind.Identifier and <= TokenKind.Underscore;

    /// <summary>A name or any keyword.</summary>
    public static bool IsWord(this TokenKind kind) => kind is >= TokenKind.Identifier and < TokenKind.LeftParen;

    public static bool IsOpener(this TokenKind kind) =>
        kind is TokenKind.LeftParen or TokenKind.LeftBracket or TokenKind.LeftBrace;

    public static bool IsCloser(this TokenKind kind) =>
        kind is TokenKind.RightParen or TokenKind.RightBracket or TokenKind.RightBrace;
}
