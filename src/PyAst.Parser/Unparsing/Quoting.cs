using System.Globalization;
using System.Text;
using PyAst.Unicode;

namespace PyAst.Unparsing;

/// <summary>The quotes, and line breaks, that occur in some text.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    Single = 1,
    Double = 2,
    TripleDouble = 4,
    TripleSingle = 8,
    LineBreak = 16,
}

/// <summary>Chooses the quotes of docstrings and f-strings as <c>ast.unparse</c> does, to avoid backslashes.</summary>
internal static class Quoting
{
    private const Marks Triple = Marks.TripleDouble | Marks.TripleSingle;

    public static Marks MarksIn(ReadOnlySpan<char> text)
    {
        Marks marks = text.IndexOf('\n') >= 0 ? Marks.LineBreak : Marks.None;
        if (text.IndexOf('\'') >= 0)
            marks |= text.IndexOf("'''".AsSpan()) >= 0 ? Marks.Single | Marks.TripleSingle : Marks.Single;
        if (text.IndexOf('"') >= 0)
            marks |= text.IndexOf("\"\"\"".AsSpan()) >= 0 ? Marks.Double | Marks.TripleDouble : Marks.Double;
        return marks;
    }

    /// <summary>Returns the text between a docstring's quotes, and the quote.</summary>
    public static (string Body, string Quote) ForDocstring(PyStr value)
    {
        string body = Escape(value, keepLayout: true);
        if ((MarksIn(body.AsSpan()) & Triple) == Triple)
            body = Escape(value, keepLayout: false);
        List<Marks> quotes = [Marks.TripleDouble, Marks.TripleSingle];
        return (Narrow(quotes, body)!, TextOf(quotes[0]));
    }

    /// <summary>Returns the quote for an f-string, and escapes it in the texts where that is unavoidable.</summary>
    /// <param name="texts">The escaped text before, between and after the fields.</param>
    /// <param name="fields">What occurs in each field.</param>
    public static string ForFormatted(string[] texts, Marks[] fields)
    {
        List<Marks> quotes = [Marks.Single, Marks.Double, Marks.TripleDouble, Marks.TripleSingle];
        string[] fitted = new string[texts.Length];
        for (int index = 0; index < texts.Length; index++)
        {
            if (Narrow(quotes, texts[index]) is not { } text)
            {
                for (int each = 0; each < texts.Length; each++)
                    texts[each] = texts[each].Replace("'", @"\'");
                return "'''";
            }
            fitted[index] = text;
            Marks field = index < fields.Length ? fields[index] : Marks.None;
            if ((field & Marks.LineBreak) != 0)
                TryExclude(quotes, Marks.Single | Marks.Double);
            TryExclude(quotes, field);
        }
        fitted.CopyTo(texts, 0);
        return TextOf(quotes[0]);
    }

    /// <summary>Escapes backslashes and all that is not printable, but no quote.</summary>
    /// <param name="value">The text.</param>
    /// <param name="keepLayout">Whether line feeds and tabs stay as they are.</param>
    public static string Escape(PyStr value, bool keepLayout)
    {
        string text = value.Value;
        int plain = 0;
        while (plain < text.Length && (text[plain] is >= ' ' and <= '~' and not '\\' || IsKept(text[plain])))
            plain++;
        if (plain == text.Length)
            return text;

        var escaped = new StringBuilder(text.Length + 16);
        foreach (int codePoint in value.ToCodePoints())
        {
            if (IsKept(codePoint) || (codePoint != '\\' && PyStr.IsPrintable(codePoint)))
                Utf16Text.Append(escaped, codePoint);
            else
                escaped.Append(EscapeOf(codePoint));
        }
        return escaped.ToString();

        bool IsKept(int codePoint) => keepLayout && codePoint is '\n' or '\t';
    }

    /// <summary>Escapes the text of a format spec, so that none of it ends the spec or starts a field.</summary>
    /// <param name="value">The text.</param>
    /// <param name="followsField">Whether a field comes earlier in the spec. Only then is <c>{{</c> a brace.</param>
    public static string EscapeFormatSpec(PyStr value, bool followsField)
    {
        var escaped = new StringBuilder();
        foreach (int codePoint in value.ToCodePoints())
        {
            if (codePoint == '{' && followsField)
                escaped.Append("{{");
            else if (codePoint is '\'' or '"')
                escaped.Append('\\').Append((char)codePoint);
            else if (codePoint is '{' or '}' or '\\' or '\n' or '\r' or '\0' or (>= 0xD800 and <= 0xDFFF))
                escaped.Append(EscapeOf(codePoint));
            else
                Utf16Text.Append(escaped, codePoint);
        }
        return escaped.ToString();
    }

    public static string EscapeOf(int codePoint) => codePoint switch
    {
        '\\' => @"\\",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        <= 0xFF => @"\x" + codePoint.ToString("x2", CultureInfo.InvariantCulture),
        <= 0xFFFF => @"\u" + codePoint.ToString("x4", CultureInfo.InvariantCulture),
        _ => @"\U" + codePoint.ToString("x8", CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// Leaves the quotes that can enclose a text, the best first, and returns the text as it must then be written.
    /// Returns null if none can.
    /// </summary>
    private static string? Narrow(List<Marks> quotes, string text)
    {
        if (text.Length == 0)
            return text;
        Marks marks = MarksIn(text.AsSpan());
        if (!TryExclude(quotes, marks))
        {
            // Every quote occurs, so escape the one that repr would.
            string escaped = (marks & (Marks.Single | Marks.Double)) == Marks.Single ? "\"" : "'";
            Marks only = quotes.Find(quote => TextOf(quote)[0] == escaped[0]);
            quotes.RemoveAll(quote => quote != only);
            return only == Marks.None ? null : text.Replace(escaped, @"\" + escaped);
        }

        // A quote at the text's end would run into the closing quotes of its own kind.
        char last = text[text.Length - 1];
        if (last is not ('\'' or '"'))
            return text;
        Marks clashing = last == '"' ? Marks.TripleDouble : Marks.TripleSingle;
        if (quotes.Remove(clashing))
            quotes.Add(clashing);
        return quotes[0] == clashing ? text.Insert(text.Length - 1, @"\") : text;
    }

    /// <summary>Removes some quotes, unless that would leave none.</summary>
    private static bool TryExclude(List<Marks> quotes, Marks unwanted)
    {
        Marks present = Marks.None;
        foreach (Marks quote in quotes)
            present |= quote;
        if ((present & ~unwanted) == 0)
            return false;
        for (int index = quotes.Count - 1; index >= 0; index--)
        {
            if ((quotes[index] & unwanted) != 0)
                quotes.RemoveAt(index);
        }
        return true;
    }

    private static string TextOf(Marks quote) => quote switch
    {
        Marks.Single => "'",
        Marks.Double => "\"",
        Marks.TripleDouble => "\"\"\"",
        _ => "'''",
    };
}
