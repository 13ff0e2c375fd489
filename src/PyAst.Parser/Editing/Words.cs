namespace PyAst.Editing;

/// <summary>Facts about the characters and words of source text.</summary>
internal static class Words
{
    /// <summary>Whether a character outside strings and comments is part of a name, a keyword or a number.</summary>
    public static bool IsLetter(char character) => character is '_' or > '\x7f' || char.IsLetterOrDigit(character);

    public static bool IsLineEnd(char character) => character is '\n' or '\r';

    public static bool IsKeyword(string? word) => word is "and" or "as" or "assert" or "async" or "await" or "break"
        or "class" or "continue" or "def" or "del" or "elif" or "else" or "except" or "finally" or "for" or "from"
        or "global" or "if" or "import" or "in" or "is" or "lambda" or "nonlocal" or "not" or "or" or "pass"
        or "raise" or "return" or "try" or "while" or "with" or "yield";

    public static bool IsSoftKeyword(string word) => word is "_" or "case" or "lazy" or "match" or "type";
}
