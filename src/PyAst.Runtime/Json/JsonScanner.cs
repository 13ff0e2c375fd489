using System.Text;

namespace PyAst.Json;

/// <summary>
/// Checks that a text is JSON, and notes where each object and array ends. System.Text.Json cannot do this job: it
/// refuses lone surrogates, and its document takes quadratic time in the depth.
/// </summary>
internal sealed class JsonScanner(string text)
{
    private const int PathEndLength = 20;
    private const int MaxShownLength = 60;

    /// <summary>For each open container: its offset, and the current key's offset or item's index, or -1.</summary>
    private readonly List<(int Start, bool IsObject, int Step)> _open = [];
    private int _position;

    /// <summary>The offset after each container that was scanned, by that of its opening bracket.</summary>
    public Dictionary<int, int> Ends { get; } = [];

    private char Current => _position < text.Length ? text[_position] : '\0';

    /// <summary>The start of some text from outside, as printable ASCII, for a message.</summary>
    public static string Show(ReadOnlySpan<char> raw)
    {
        var shown = new StringBuilder();
        foreach (char c in raw[..Math.Min(raw.Length, MaxShownLength)])
            shown.Append(c is >= ' ' and <= '~' ? c.ToString() : FormattableString.Invariant($@"\u{(int)c:x4}"));
        return shown.Append(raw.Length > MaxShownLength ? "..." : "").ToString();
    }

    public static bool IsHexDigit(char c) => c is (>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F');

    /// <summary>The offset of the root value.</summary>
    public int FindRoot()
    {
        _position = text is ['\uFEFF', ..] ? 1 : 0;
        SkipSpace();
        return _position;
    }

    /// <summary>Scans the whole text. Only then is the path in an error sure to start at the root.</summary>
    public void ScanAll()
    {
        Scan(FindRoot());
        SkipSpace();
        if (_position < text.Length)
            throw Expected("the end of the text");
    }

    /// <summary>Scans one value, or up to the value within it at <paramref name="stop"/>.</summary>
    /// <returns>The offset that was reached.</returns>
    public int Scan(int start, int stop = -1)
    {
        _open.Clear();
        _position = start;
        while (_position != stop && MoveToNextValue(isFirst: ScanValue()))
        {
        }
        return _position;
    }

    /// <summary>An error at the value that starts at <paramref name="offset"/>.</summary>
    public AstJsonException ErrorAt(int offset, string reason, Exception? cause)
    {
        Scan(FindRoot(), stop: offset);
        return Error(reason, cause);
    }

    private static int EndOfString(string text, int start)
    {
        int position = start + 1;
        while (text[position] != '"')
            position += text[position] == '\\' ? 2 : 1;
        return position + 1;
    }

    private AstJsonException Error(string reason, Exception? cause = null)
    {
        var path = new StringBuilder("$");
        for (int i = 0; i < _open.Count; i++)
        {
            if (i == PathEndLength && _open.Count > 2 * PathEndLength)
            {
                path.Append(" ... ");
                i = _open.Count - PathEndLength;
            }
            (_, bool isObject, int step) = _open[i];
            if (step >= 0 && isObject)
                path.Append('.').Append(Show(text.AsSpan(step + 1, EndOfString(text, step) - step - 2)));
            else if (step >= 0)
                path.Append('[').Append(step).Append(']');
        }
        return new AstJsonException(reason, path.ToString(), _position, cause);
    }

    /// <summary>Passes a scalar, or the bracket that opens a container, and says whether it was the latter.</summary>
    private bool ScanValue()
    {
        switch (Current)
        {
            case '{' or '[':
                _open.Add((_position, text[_position++] == '{', -1));
                return true;
            case '"':
                ScanString();
                return false;
            case '-' or (>= '0' and <= '9'):
                ScanNumber();
                return false;
            default:
                return Accept("null") || Accept("true") || Accept("false") ? false : throw Expected("a value");
        }
    }

    private bool MoveToNextValue(bool isFirst)
    {
        for (; _open.Count > 0; isFirst = false)
        {
            SkipSpace();
            if (Current != (_open[^1].IsObject ? '}' : ']'))
                break;
            Ends[_open[^1].Start] = ++_position;
            _open.RemoveAt(_open.Count - 1);
        }
        if (_open.Count == 0)
            return false;

        (int start, bool isObject, int step) = _open[^1];
        if (!isFirst && !Accept(","))
            throw Expected(isObject ? "',' or '}'" : "',' or ']'");
        SkipSpace();
        _open[^1] = (start, isObject, isObject ? ScanKey() : step + 1);
        return true;
    }

    private int ScanKey()
    {
        int start = _position;
        if (Current != '"')
            throw Expected("a key in double quotes");
        ScanString();
        SkipSpace();
        if (!Accept(":"))
            throw Expected("':'");
        SkipSpace();
        return start;
    }

    private void ScanString()
    {
        for (_position++; Current != '"'; _position++)
        {
            if (Current < ' ')
                throw Expected("the closing '\"'");
            if (Current != '\\')
                continue;
            _position++;
            if (Current is not ('"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't' or 'u'))
                throw Expected("an escape that JSON has");
            for (int digits = Current == 'u' ? 4 : 0; digits > 0; digits--)
            {
                _position++;
                if (!IsHexDigit(Current))
                    throw Expected("a hexadecimal digit");
            }
        }
        _position++;
    }

    private void ScanNumber()
    {
        Accept("-");
        if (!Accept("0"))
            ScanDigits();
        if (Accept("."))
            ScanDigits();
        if (Accept("e") || Accept("E"))
        {
            _ = Accept("+") || Accept("-");
            ScanDigits();
        }
    }

    private void ScanDigits()
    {
        if (Current is < '0' or > '9')
            throw Expected("a digit");
        while (Current is >= '0' and <= '9')
            _position++;
    }

    private bool Accept(string word)
    {
        bool found = text.AsSpan(_position).StartsWith(word.AsSpan());
        _position += found ? word.Length : 0;
        return found;
    }

    private void SkipSpace()
    {
        while (Current is ' ' or '\n' or '\r' or '\t')
            _position++;
    }

    private AstJsonException Expected(string what) => Error(_position < text.Length
        ? $"Expected {what} but found '{Show(text.AsSpan(_position, 1))}'"
        : $"Expected {what} but the text ends");
}
