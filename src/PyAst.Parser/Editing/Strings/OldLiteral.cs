using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>One of the literals that stand side by side in a source.</summary>
/// <param name="Form">Its prefix and quote.</param>
/// <param name="Tokens">Its tokens.</param>
/// <param name="BodyStart">The offset after its opening quote.</param>
/// <param name="BodyEnd">The offset of its closing quote.</param>
/// <param name="FirstUnit">The index of its first unit.</param>
/// <param name="EndUnit">The index after its last.</param>
internal sealed record OldPiece(Form Form, Extent Tokens, int BodyStart, int BodyEnd, int FirstUnit, int EndUnit);

/// <summary>The text that spells one symbol: a character, an escape or a field.</summary>
/// <remarks>It is empty for a character that a field with <c>=</c> shows.</remarks>
internal readonly record struct SpelledUnit(int Start, int End)
{
    public bool IsShown => Start == End;
}

/// <summary>How each symbol of a parsed string is spelled.</summary>
internal sealed class OldLiteral
{
    private readonly CodeMap _map;

    private OldLiteral(Origin origin) => (Origin, _map, Content) = (origin, origin.Map, new Content((Expr)origin.Twin));

    public Origin Origin { get; }

    public Content Content { get; }

    public List<OldPiece> Pieces { get; } = [];

    public List<SpelledUnit> Units { get; } = [];

    /// <summary>Null if the text does not account for the symbols, as when a field shows code with a comment.</summary>
    public static OldLiteral? Read(Origin origin)
    {
        var literal = new OldLiteral(origin);
        for (int token = origin.Tokens.First; token <= origin.Tokens.Last; token++)
        {
            if (origin.Map.KindOf(token) is not
                (TokenKind.String or TokenKind.FStringStart or TokenKind.TStringStart))
            {
                return null;
            }

            token = literal.ReadPiece(token);
        }

        return literal.Units.Count == literal.Content.Symbols.Length ? literal : null;
    }

    /// <summary>Returns the piece's last token.</summary>
    private int ReadPiece(int first)
    {
        var form = Form.At(_map.Text, _map.StartOf(first));
        int start = _map.StartOf(first) + form.Opener.Length, read = start, last = first, firstUnit = Units.Count;
        while (form.IsFormatted && _map.KindOf(++last) != TokenKind.StringEnd)
        {
            if (_map.KindOf(last) != TokenKind.LeftBrace)
                continue;
            ReadText(read, _map.StartOf(last), form);
            last = ReadField(last);
            read = _map.EndOf(last);
        }

        int end = _map.EndOf(last) - form.Quote.Length;
        ReadText(read, end, form);
        Pieces.Add(new OldPiece(form, new Extent(first, last), start, end, firstUnit, Units.Count));
        return last;
    }

    private int ReadField(int opener)
    {
        // Any symbols before the field that no text has spelled are those that it shows.
        int start = _map.StartOf(opener), closer = _map.CloserOf(opener);
        while (Units.Count < Content.Symbols.Length && Content.Symbols[Units.Count] != Content.Field)
            Units.Add(new SpelledUnit(start, start));
        Units.Add(new SpelledUnit(start, _map.EndOf(closer)));
        return closer;
    }

    private void ReadText(int start, int end, Form form)
    {
        string text = _map.Text;
        bool hasEscapes = !form.IsRaw, hasFields = form.IsFormatted, isBytes = form.IsBytes;
        for (int length; start < end; start += length)
        {
            bool isEscape = hasEscapes && text[start] == '\\' && start + 1 < end;
            if (isEscape && Characters.IsLineEnd(text[start + 1]))
            {
                length = _map.NextLineAt(start) - start;
                continue;
            }

            length = isEscape ? LengthOfEscape(text.AsSpan(start, end - start), isBytes)
                : text[start] == '\r' ? _map.NextLineAt(start) - start
                : char.IsHighSurrogate(text[start]) || (hasFields && text[start] is '{' or '}') ? 2
                : 1;
            Units.Add(new SpelledUnit(start, start + length));
        }
    }

    /// <summary>The backslash of an escape that Python does not know is a character by itself.</summary>
    private static int LengthOfEscape(ReadOnlySpan<char> text, bool isBytes) => text[1] switch
    {
        '\\' or '\'' or '"' or 'a' or 'b' or 'f' or 'n' or 'r' or 't' or 'v' => 2,
        >= '0' and <= '7' => !IsOctal(text, 2) ? 2 : IsOctal(text, 3) ? 4 : 3,
        'x' => 4,
        'u' when !isBytes => 6,
        'U' when !isBytes => 10,
        'N' when !isBytes => text.IndexOf('}') + 1,
        _ => 1,
    };

    private static bool IsOctal(ReadOnlySpan<char> text, int at) => at < text.Length && text[at] is >= '0' and <= '7';
}
