namespace PyAst.Generator.Reading;

internal enum TokenKind
{
    Name,
    Symbol,
    Text,
    End,
}

/// <summary>A token with the comments that belong to it: those above its line, and the one that ends it.</summary>
internal sealed record Token(TokenKind Kind, string Text, Place Place)
{
    /// <summary>Shared by the tokens of a line, so that the first definition there can take them.</summary>
    public required List<string> Comments { get; init; }

    public bool Is(string text) => Kind != TokenKind.Text && Text == text;
}

/// <summary>Splits ASDL text into tokens.</summary>
internal static class Lexer
{
    private const int MaxNameLength = 100;

    public static List<Token> Split(string text, ProblemList problems)
    {
        List<Token> tokens = [];
        List<string> comments = [];
        int line = 0, lineStart = 0, index = 0;
        bool lineHasName = false, lineIsBlank = true;
        while (index < text.Length)
        {
            int start = index;
            char first = text[index++];
            if (first is '\n' or '\r')
            {
                if (first == '\r' && index < text.Length && text[index] == '\n')
                    index++;
                if (lineHasName || lineIsBlank)
                    comments = [];
                (line, lineStart, lineHasName, lineIsBlank) = (line + 1, index, false, true);
                continue;
            }
            if (char.IsWhiteSpace(first) || first == '\uFEFF')
                continue;

            lineIsBlank = false;
            if (first == '-' && index < text.Length && text[index] == '-')
            {
                index = Skip(text, index, static c => c is not ('\n' or '\r'));
                comments.Add(text.Substring(start, index - start).TrimStart('-').Trim());
                continue;
            }

            TokenKind? kind = Scan(text, first, ref index);
            var place = new Place(start, index - start, line, start - lineStart);
            if (kind is null)
            {
                problems.Add(Rules.Syntax, place, Complaint(first));
                continue;
            }
            if (kind == TokenKind.Name && place.Length > MaxNameLength)
                problems.Add(Rules.Syntax, place, $"A name may have at most {MaxNameLength} characters");
            string spelling = text.Substring(start, Math.Min(place.Length, MaxNameLength));
            tokens.Add(new Token(kind.Value, spelling, place) { Comments = comments });
            lineHasName |= kind == TokenKind.Name;
        }
        tokens.Add(new Token(TokenKind.End, "", new Place(index, 0, line, index - lineStart)) { Comments = [] });
        return tokens;
    }

    private static TokenKind? Scan(string text, char first, ref int index)
    {
        if (first is '=' or '|' or '(' or ')' or '{' or '}' or ',' or '?' or '*')
            return TokenKind.Symbol;
        if (char.IsLetter(first))
        {
            index = Skip(text, index, static c => char.IsLetterOrDigit(c) || c == '_');
            return TokenKind.Name;
        }
        if (first == '"')
        {
            index = Skip(text, index, static c => c is not ('"' or '\n' or '\r'));
            if (index == text.Length || text[index] != '"')
                return null;
            index++;
            return TokenKind.Text;
        }
        index = Skip(text, index, c => c == first || char.IsDigit(c) || char.IsLowSurrogate(c));
        return null;
    }

    private static string Complaint(char first) => first switch
    {
        '"' => "The string is not closed on its line",
        '_' or (>= '0' and <= '9') => "A name starts with a letter",
        '#' or '/' or '-' => $"Unexpected '{first}'; a comment starts with '--'",
        > ' ' and <= '~' => $"Unexpected '{first}'",
        _ => $"Unexpected character U+{(int)first:X4}",
    };

    private static int Skip(string text, int index, Func<char, bool> accepts)
    {
        while (index < text.Length && accepts(text[index]))
            index++;
        return index;
    }
}
