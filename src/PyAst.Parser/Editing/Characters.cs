namespace PyAst.Editing;

/// <summary>Facts about the characters and words of source text.</summary>
internal static class Characters
{
    /// <summary>Whether a character outside strings and comments is part of a name, a keyword or a number.</summary>
    public static bool IsLetter(char character) => character is '_' or > '\x7f' || char.IsLetterOrDigit(character);

    public static bool IsLineEnd(char character) => character is '\n' or '\r';
}
