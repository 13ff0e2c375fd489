using System.Text;
using PyAst.Syntax;

namespace PyAst.Tokenizing;

/// <summary>
/// Finds where a function's body ends without making its tokens. It follows strings, comments, brackets and
/// indentation, and nothing else. Wherever it is unsure it declines, and the tokenizer reads the body as usual.
/// </summary>
/// <remarks>Each <c>Skip…</c> method returns the offset after what it skipped, or <see cref="Declined"/>.</remarks>
internal sealed class BodySkipper
{
    public const int Declined = -1;

    private const int MostNestedFields = 16;

    /// <summary>How many times over the text may be read in vain. It keeps the time linear.</summary>
    private const int MostRereadings = 8;

    private readonly byte[] _text;
    private readonly int _length;
    private readonly byte[][] _words;

    /// <summary>Where each word was last found. Bodies are asked for in order, so no text is searched twice.</summary>
    private readonly int[] _found;

    private long _allowance;
    private int _reached;

    /// <param name="source">The text.</param>
    /// <param name="words">A body that holds one of these is declined.</param>
    public BodySkipper(PaddedSource source, IReadOnlyList<string> words)
    {
        (_text, _length, _allowance) = (source.Bytes, source.Length, (long)MostRereadings * source.Length);
        (_words, _found) = (new byte[words.Count][], new int[words.Count]);
        for (int index = 0; index < _words.Length; index++)
            _words[index] = Encoding.UTF8.GetBytes(PythonNames.Normalize(words[index]));
    }

    /// <summary>How many bodies were skipped.</summary>
    public int Count { get; private set; }

    /// <summary>Skips statements up to the end of the last token of their block.</summary>
    /// <param name="start">Where the first of them starts.</param>
    /// <param name="columns">The block's indentation.</param>
    public int SkipBody(int start, int columns)
    {
        if (_allowance < 0)
            return Declined;
        _reached = start;
        int end = SkipLines(start, columns, FindWord(start));
        if (end == Declined)
        {
            _allowance -= _reached - start;
            return Declined;
        }

        while (IsBlank(_text[end - 1]))
            end--;
        Count++;
        return end;
    }

    private static bool IsBlank(byte b) => b is (byte)' ' or (byte)'\t' or (byte)'\f';

    /// <summary>Where the first of the words stands from here on; past the text's end if nowhere.</summary>
    private int FindWord(int start)
    {
        int first = int.MaxValue;
        for (int index = 0; index < _words.Length; index++)
        {
            if (_found[index] < start)
                _found[index] = FindWord(_words[index], start);
            first = Math.Min(first, _found[index]);
        }

        return first;
    }

    private int FindWord(byte[] word, int start)
    {
        for (int at = start; _text.AsSpan(at, _length - at).IndexOf(word) is >= 0 and int run; at++)
        {
            at += run;
            // A keyword may touch the number before it, as in `1if`.
            if (!Scan.IsNameByte(_text[at + word.Length]) && (!Scan.IsNameByte(_text[at - 1]) || FollowsNumber(at)))
                return at;
        }

        return int.MaxValue;
    }

    private bool FollowsNumber(int offset)
    {
        while (Scan.IsNameByte(_text[offset - 1]))
            offset--;
        return Scan.IsDigit(_text[offset]) || _text[offset - 1] == '.';
    }

    private int SkipLines(int offset, int columns, int word)
    {
        byte[] text = _text;
        for (int brackets = 0; offset != Declined;)
        {
            _reached = offset = Scan.FindCodeStop(text, offset, ref brackets);
            if (offset > word)
                break;
            switch (text[offset])
            {
                case (byte)'\n' or (byte)'#' when brackets > 0:
                    offset = Scan.FindLineEnd(text, offset) + 1;
                    break;
                case (byte)'\n' or (byte)'#' when brackets == 0:
                    int next = FindNextCode(offset, out int indentation);
                    if (text[next] == '\\')
                        return Declined;
                    if (indentation < columns)
                        return offset;
                    offset = next;
                    break;
                case (byte)'"' or (byte)'\'':
                    offset = SkipString(offset, 0);
                    break;
                case (byte)'\\':
                    offset = SkipContinuation(offset);
                    break;
                case >= 0x80:
                    offset = SkipNotAscii(offset);
                    break;
                default:
                    return Declined;
            }
        }

        return Declined;
    }

    /// <summary>From the end of a line's code, finds the next code or the text's end.</summary>
    private int FindNextCode(int offset, out int columns)
    {
        byte[] text = _text;
        do
        {
            int line = (text[offset] == '#' ? Scan.FindLineEnd(text, offset) : offset) + 1;
            offset = Scan.SkipSpaces(text, line);
            columns = offset - line;
            if (IsBlank(text[offset]))
                columns = new Indentation(columns, columns).Extend(text, ref offset).Columns;
        }
        while (text[offset] is (byte)'\n' or (byte)'#');

        return offset;
    }

    /// <summary>Declines unless a token follows, since the body's last token is sought on its last line.</summary>
    private int SkipContinuation(int backslash)
    {
        int offset = backslash + 2;
        while (IsBlank(_text[offset]))
            offset++;
        return _text[backslash + 1] != '\n' || _text[offset] is (byte)'\n' or (byte)'#' ? Declined : offset;
    }

    /// <summary>A name that is not ASCII may normalize to one of the words.</summary>
    private int SkipNotAscii(int offset) => _words.Length > 0 ? Declined : offset + 1;

    private int SkipString(int opener, int nesting)
    {
        byte[] text = _text;
        byte quote = text[opener];
        int quotes = text[opener + 1] == quote && text[opener + 2] == quote ? 3 : 1;
        if (Scan.IsNameByte(text[opener - 1]) && HasFields(opener, out bool isRaw))
            return SkipFormattedText(opener + quotes, quote, quotes, isRaw, nesting);

        for (int offset = opener + quotes, lines = 0; ; offset++)
        {
            _reached = offset = quotes == 1
                ? Scan.FindStringStop(text, offset, quote)
                : Scan.FindLongStringStop(text, offset, quote, ref lines);
            if (Closes(offset, quote, quotes))
                return offset + quotes;
            if (text[offset] == '\\')
                offset++;
            else if (text[offset] != quote)
                return Declined;
        }
    }

    private bool Closes(int offset, byte quote, int quotes) =>
        _text[offset] == quote && (quotes == 1 || (_text[offset + 1] == quote && _text[offset + 2] == quote));

    /// <summary>Whether the word before a quote is the prefix of an f-string or a t-string.</summary>
    private bool HasFields(int opener, out bool isRaw)
    {
        int last = _text[opener - 1] | 0x20, before = _text[opener - 2] | 0x20;
        isRaw = Scan.IsNameByte(_text[opener - 2]);
        return !isRaw
            ? last is 'f' or 't'
            : (before, last) is ('r', 'f' or 't') or ('f' or 't', 'r') && !Scan.IsNameByte(_text[opener - 3]);
    }

    private int SkipFormattedText(int offset, byte quote, int quotes, bool isRaw, int nesting)
    {
        byte[] text = _text;
        while (offset != Declined && !Closes(_reached = offset, quote, quotes))
        {
            offset = (char)text[offset] switch
            {
                '\0' => Declined,
                '\n' when quotes == 1 => Declined,
                '{' => text[offset + 1] == '{' ? offset + 2 : SkipField(offset + 1, quote, nesting + 1),
                '\\' when text[offset + 1] is (byte)'{' or (byte)'}' => offset + 1,
                '\\' => offset + (!isRaw && text[offset + 1] == 'N' && text[offset + 2] == '{' ? 3 : 2),
                _ => offset + 1,
            };
        }

        return offset == Declined ? Declined : offset + quotes;
    }

    private int SkipField(int offset, byte quote, int nesting)
    {
        for (int brackets = 0; offset != Declined && nesting <= MostNestedFields;)
        {
            char next = (char)_text[_reached = offset];
            if (brackets == 0 && next is '}' or ':')
                return next == '}' ? offset + 1 : SkipFormatSpec(offset + 1, quote, nesting);
            brackets += next is '(' or '[' or '{' ? 1 : next is ')' or ']' or '}' ? -1 : 0;
            offset = next switch
            {
                '\0' => Declined,
                '"' or '\'' => SkipString(offset, nesting),
                '#' => Scan.FindLineEnd(_text, offset),
                >= '\x80' => SkipNotAscii(offset),
                _ => offset + 1,
            };
        }

        return Declined;
    }

    /// <summary>Declines all that has quirks in a spec: escapes, line ends, the string's quote and <c>{{</c>.</summary>
    private int SkipFormatSpec(int offset, byte quote, int nesting)
    {
        while (offset != Declined && _text[_reached = offset] != '}')
        {
            offset = (char)_text[offset] switch
            {
                '{' => _text[offset + 1] == '{' ? Declined : SkipField(offset + 1, quote, nesting + 1),
                '\0' or '\\' or '\n' => Declined,
                char other => other == quote ? Declined : offset + 1,
            };
        }

        return offset == Declined ? Declined : offset + 1;
    }
}
