using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Tokenizing;

// f-strings and t-strings: pieces of text, between fields that the main loop reads as code.
internal sealed partial class Tokenizer
{
    /// <summary>The most f-strings that CPython lets be open.</summary>
    public const int MaxFormattedStrings = 149;

    /// <summary>The most fields that may be open in one string, each in the format spec of the one before.</summary>
    private const int MaxFields = 3;

    private readonly OpenString[] _strings = new OpenString[MaxFormattedStrings];
    private int _stringCount;

    private ref OpenString InnermostString => ref _strings[_stringCount - 1];

    /// <summary>Whether the only open brackets of the innermost string are its fields' braces.</summary>
    private bool IsAtTopOfField() => InnermostString.Fields > 0 && InnermostString.Brackets == InnermostString.Fields;

    private int LineOfOpenField()
    {
        int opener = _brackets - 1 - (InnermostString.Brackets - InnermostString.Fields);
        return (uint)opener < (uint)_brackets ? _tokens[_openers[opener]].Line : _line;
    }

    private int ScanFormattedString(int start, int opener, TokenTraits traits)
    {
        bool triple = IsTripleQuote(opener);
        int end = opener + (triple ? 3 : 1);
        if (_stringCount == MaxFormattedStrings)
            return Fail("too many nested f-strings or t-strings", end);

        traits |= triple ? TokenTraits.TripleQuoted : 0;
        _strings[_stringCount++] = new OpenString { Quote = _text[opener], Traits = traits, StartToken = _count };
        Add((traits & TokenTraits.Template) != 0 ? TokenKind.TStringStart : TokenKind.FStringStart, start, end, traits);
        return ScanText(end, inSpec: false);
    }

    private int ScanFormatSpec(int colon) => ScanText(Add(TokenKind.Colon, colon, colon + 1), inSpec: true);

    private int ScanCloserInString(TokenKind kind, int start)
    {
        ref OpenString open = ref InnermostString;
        if (open.Brackets == 0)
            return Fail($"{open.Name}: unmatched '{(char)_text[start]}'", start + 1);

        bool endsField = kind == TokenKind.RightBrace && IsAtTopOfField();
        open.Brackets--;
        int end = Add(kind, start, start + 1);
        if (!endsField)
            return end;
        open.Fields--;
        // CPython forgets here that a nested field stood in a format spec, and the quirks that follow are its answers.
        return ScanText(end, inSpec: false);
    }

    /// <summary>Scans pieces of text up to a brace that the main loop takes, or past the closing quote.</summary>
    private int ScanText(int offset, bool inSpec)
    {
        while (true)
        {
            if (_text[offset] == '{' && _text[offset + 1] != '{')
                return OpenField(offset) ? offset : Stop;
            if (IsClosingQuote(offset))
            {
                int end = offset + (InnermostString.Has(TokenTraits.TripleQuoted) ? 3 : 1);
                if (_reach == ScanExtent.Rows && end > offset + 1 && _tokens[InnermostString.StartToken].Line < _line
                    && RunsIntoProse(end))
                {
                    return FailUnterminatedText(offset, inSpec: false);
                }

                return Add(TokenKind.StringEnd, offset, end, _strings[--_stringCount].Traits);
            }

            offset = ScanPiece(offset, inSpec, out bool codeFollows);
            if (codeFollows)
                return offset;
        }
    }

    /// <summary>
    /// Adds one piece. Like CPython's, it ends at a doubled brace or after <c>\N{...}</c>, and may be empty.
    /// </summary>
    private int ScanPiece(int start, bool inSpec, out bool codeFollows)
    {
        byte[] text = _text;
        ref OpenString open = ref InnermostString;
        TokenTraits traits = open.Traits;
        int line = _line, column = start - _lineStart, offset = start;
        bool inCharacterName = false;
        for (codeFollows = true; !IsClosingQuote(offset); offset++)
        {
            byte current = text[offset];
            if (current == 0 || (current == '\n' && !open.Has(TokenTraits.TripleQuoted)))
                return FailUnterminatedText(offset, inSpec);
            if (current == '\n')
            {
                JoinLines(1, offset + 1);
            }
            else if (current == '\\')
            {
                traits |= TokenTraits.Backslash;
                offset = SkipEscape(offset, ref inCharacterName);
            }
            else if (current == '}' && inCharacterName)
            {
                offset++;
                break;
            }
            else if (current is (byte)'{' or (byte)'}')
            {
                if (text[offset + 1] != current || inSpec || (current == '}' && open.Fields > 0))
                {
                    return current == '{' && !OpenField(offset)
                        ? Stop
                        : AddSpanning(TokenKind.StringText, start, offset, traits, line, column);
                }

                traits |= TokenTraits.DoubledBrace;
                offset += 2;
                break;
            }
        }

        codeFollows = false;
        return AddSpanning(TokenKind.StringText, start, offset, traits, line, column);
    }

    /// <summary>
    /// Returns the offset of the last byte that the backslash at <paramref name="offset"/> takes with it.
    /// </summary>
    private int SkipEscape(int offset, ref bool inCharacterName)
    {
        bool raw = InnermostString.Has(TokenTraits.Raw);
        switch ((char)_text[offset + 1])
        {
            case '\0':
                return offset;
            case '{' or '}':
                string message = EscapeWarnings.Unknown((char)_text[offset + 1]);
                if (!raw)
                    Warnings.Add(new PendingWarning(message, _line, offset - _lineStart, 2));
                return offset;
            case 'N' when !raw && _text[offset + 2] == '{':
                inCharacterName = true;
                return offset + 2;
            case '\n':
                JoinLines(1, offset + 2);
                break;
        }

        return offset + 1;
    }

    private bool IsClosingQuote(int offset) =>
        _text[offset] == InnermostString.Quote
            && (!InnermostString.Has(TokenTraits.TripleQuoted) || IsTripleQuote(offset));

    private bool OpenField(int brace)
    {
        if (++InnermostString.Fields <= MaxFields)
            return true;
        Fail($"{InnermostString.Name}: expressions nested too deeply", brace);
        return false;
    }

    private int FailUnterminatedText(int offset, bool inSpec)
    {
        string name = InnermostString.Name;
        if (inSpec && _text[offset] == '\n')
            return Fail($"{name}: newlines are not allowed in format specifiers for single quoted {name}s", offset + 1);

        Token start = _tokens[InnermostString.StartToken];
        string quoting = start.Has(TokenTraits.TripleQuoted) ? "triple-quoted " : "";
        string message = $"unterminated {quoting}{name} literal (detected at line {LineOf(offset)})";
        return Fail(message, start.Line, start.Column + 1, start.Column + 1);
    }

    private struct OpenString
    {
        public byte Quote;
        public TokenTraits Traits;
        public int StartToken;

        /// <summary>The brackets opened inside it, its fields' braces among them.</summary>
        public int Brackets;

        /// <summary>Its open fields, counting one whose brace comes next.</summary>
        public int Fields;

        public readonly string Name => Has(TokenTraits.Template) ? "t-string" : "f-string";

        public readonly bool Has(TokenTraits traits) => (Traits & traits) != 0;
    }
}
