using PyAst.Unicode;

namespace PyAst.Syntax;

/// <summary>Which texts are identifiers, keywords and names, by Python's own Unicode tables.</summary>
public static class PythonNames
{
    /// <summary>Whether a text has the form of an identifier, like <c>str.isidentifier</c>. A keyword has.</summary>
    public static bool IsIdentifier(string? text) =>
        !string.IsNullOrEmpty(text) && LengthAtStart(text.AsSpan()) == text!.Length;

    /// <summary>Whether a word is always a keyword, like <c>keyword.iskeyword</c>. <c>None</c> is one.</summary>
    public static bool IsKeyword(string? word) => IsValue(word) || IsReserved(word);

    /// <summary>Whether a word is a keyword only in some places, like <c>keyword.issoftkeyword</c>.</summary>
    public static bool IsSoftKeyword(string? word) => word is not null && Keywords.Soft.Contains(word);

    /// <summary>
    /// Whether a text, written in code, gives a name with that very spelling: it is an identifier, is no keyword, and
    /// is not changed by <see cref="Normalize"/>.
    /// </summary>
    public static bool IsName(string? text) => CanBeInTree(text) && !IsReserved(text);

    /// <summary>Whether a text is one name, or several with only a dot between them, such as <c>os.path</c>.</summary>
    public static bool IsDottedName(string? text) => text is not null && Array.TrueForAll(text.Split('.'), IsName);

    /// <summary>The spelling that an identifier has in a tree, which is its NFKC form.</summary>
    public static string Normalize(string identifier)
    {
        ArgumentNullException.ThrowIfNull(identifier);
        foreach (char character in identifier)
        {
            if (character >= 0x80)
                return Nfkc.Normalize(identifier);
        }

        return identifier;
    }

    /// <summary>How many chars the identifier has that a text starts with; 0 if it starts with none.</summary>
    public static int LengthAtStart(ReadOnlySpan<char> text)
    {
        int length = 0;
        for (int next = 0; next < text.Length; length = next)
        {
            int codePoint = Utf16Text.Next(text, ref next);
            if (!(length == 0 ? NameCharacters.IsStart(codePoint) : NameCharacters.IsContinue(codePoint)))
                break;
        }

        return length;
    }

    /// <summary>Whether a word is always a keyword, and is not one of the three that are values.</summary>
    internal static bool IsReserved(string? word) => word is not null && Keywords.Reserved.Contains(word);

    /// <summary>A keyword counts: the parser gives <c>Name('if')</c> for letters that normalize to it.</summary>
    internal static bool CanBeInTree(string? name) => IsIdentifier(name) && !IsValue(name) && Normalize(name!) == name;

    internal static bool CanBeDottedInTree(string? name) =>
        name is not null && Array.TrueForAll(name.Split('.'), CanBeInTree);

    private static bool IsValue(string? word) => word is "None" or "True" or "False";

    /// <summary>The words as the grammar declares them.</summary>
    private static class Keywords
    {
        public static readonly HashSet<string> Soft = Between(TokenKind.Match, TokenKind.Underscore);
        public static readonly HashSet<string> Reserved = Between(TokenKind.And, TokenKind.Nonlocal);

        private static HashSet<string> Between(TokenKind first, TokenKind last) =>
            [.. TokenSpellings.ByKind.Skip((int)first).Take(last - first + 1)];
    }
}
