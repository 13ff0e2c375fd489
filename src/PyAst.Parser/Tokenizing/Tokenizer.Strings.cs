using PyAst.Syntax;

namespace PyAst.Tokenizing;

// String and bytes literals without fields.
internal sealed partial class Tokenizer
{
    private bool IsTripleQuote(int offset) => _text[offset + 1] == _text[offset] && _text[offset + 2] == _text[offset];

    private int ScanString(int start, int opener, TokenTraits traits)
    {
        byte[] text = _text;
        byte quote = text[opener];
        int stop = Scan.FindStringStop(text, opener + 1, quote);
        if (text[stop] != quote)
            return ScanEscapedString(start, opener, traits);
        return stop == opener + 1 && text[stop + 1] == quote
            ? ScanTripleQuoted(start, opener, traits | TokenTraits.TripleQuoted)
            : Add(TokenKind.String, start, stop + 1, traits);
    }

    private int ScanEscapedString(int start, int opener, TokenTraits traits)
    {
        byte[] text = _text;
        byte quote = text[opener];
        int line = _line, column = start - _lineStart;
        bool escapedQuote = false;
        for (int offset = opener + 1; ; offset += 2)
        {
            offset = Scan.FindStringStop(text, offset, quote);
            if (text[offset] == quote)
                return AddSpanning(TokenKind.String, start, offset + 1, traits | TokenTraits.Backslash, line, column);
            if (text[offset] != '\\' || text[offset + 1] == 0)
            {
                if (SkipsOpenStrings)
                    return SkipOpenString(new Spot(start, line, column), offset, traits);
                string doubt = escapedQuote ? "; perhaps you escaped the end quote?" : "";
                string message = $"unterminated string literal (detected at line {LineOf(offset)}){doubt}";
                return FailUnterminated(message, quote, traits, line, column);
            }

            escapedQuote |= text[offset + 1] == quote;
            if (text[offset + 1] == '\n')
                JoinLines(1, offset + 2);
        }
    }

    private int ScanTripleQuoted(int start, int opener, TokenTraits traits)
    {
        byte[] text = _text;
        byte quote = text[opener];
        int line = _line, column = start - _lineStart, lines = 0, offset = opener + 3;
        for (; ; offset++)
        {
            offset = Scan.FindLongStringStop(text, offset, quote, ref lines);
            if (text[offset] == 0 || (text[offset] == quote && IsTripleQuote(offset)))
                break;
            if (text[offset] == '\\')
            {
                traits |= TokenTraits.Backslash;
                offset += text[offset + 1] == quote || text[offset + 1] == '\\' ? 1 : 0;
            }
        }

        if (lines > 0)
            JoinLines(lines, LineStartBefore(offset));
        if (SkipsOpenStrings && (text[offset] == 0 || (lines > 0 && RunsIntoProse(offset + 3))))
            return SkipOpenString(new Spot(start, line, column), offset, traits);
        if (text[offset] != 0)
            return AddSpanning(TokenKind.String, start, offset + 3, traits, line, column);
        string message = $"unterminated triple-quoted string literal (detected at line {LineOf(offset)})";
        return FailUnterminated(message, quote, traits, line, column);
    }

    private int FailUnterminated(string message, byte quote, TokenTraits traits, int line, int column)
    {
        // In a field, the f-string's own quote was more likely meant to end it than to start another string.
        if (_stringCount > 0 && InnermostString.Quote == quote
            && ((InnermostString.Traits ^ traits) & TokenTraits.TripleQuoted) == 0)
        {
            int opened = LineOfOpenField();
            message =
                $"{InnermostString.Name}: expecting '}}'" + (opened == line ? "" : $" to close '{{' on line {opened}");
        }

        return Fail(message, line, column + 1, column + 1);
    }
}
