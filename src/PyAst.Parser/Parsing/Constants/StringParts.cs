using System.Text;

namespace PyAst.Parsing.Constants;

/// <summary>
/// Puts the parts of f-strings and t-strings in CPython's form: flat, with no empty or adjacent texts.
/// </summary>
internal static class StringParts
{
    public static Expr[] WithoutEmptyTexts(Expr[] parts) => Array.FindAll(parts, static part => !IsEmptyText(part));

    /// <summary>Whether <see cref="Fold"/> would change nothing, as is usual.</summary>
    public static bool AreFolded(Expr[] parts)
    {
        bool afterText = false;
        foreach (Expr part in parts)
        {
            bool isText = part is Expr.Constant;
            if (isText ? afterText || IsEmptyText(part) : part is Expr.JoinedStr)
                return false;
            afterText = isText;
        }

        return true;
    }

    public static Expr[] Fold(Expr[] parts)
    {
        List<Expr> flat = new(2 * parts.Length);
        foreach (Expr part in parts)
        {
            if (((part as Expr.JoinedStr)?.Values ?? (part as Expr.TemplateStr)?.Values) is { } values)
                flat.AddRange(values);
            else
                flat.Add(part);
        }

        Expr[] all = [.. flat];
        int kept = 0;
        for (int first = 0, end; first < all.Length; first = end)
        {
            for (end = first + 1; end < all.Length && all[first] is Expr.Constant && all[end] is Expr.Constant;)
                end++;
            (Expr from, Expr to) = (all[first], all[end - 1]);
            Expr part = from == to
                ? from
                : Merge(all.AsSpan(first, end - first),
                    new SourceRange(from.Lineno, from.ColOffset, to.EndLineno, to.EndColOffset));
            if (!IsEmptyText(part))
                all[kept++] = part;
        }

        Array.Resize(ref all, kept);
        return all;
    }

    /// <summary>
    /// Makes one constant of several, which are all text or all bytes. The first one's kind survives.
    /// </summary>
    public static Expr Merge(ReadOnlySpan<Expr> constants, SourceRange range)
    {
        var first = (Expr.Constant)constants[0];
        if (first.Value is PyBytes)
        {
            List<byte> bytes = [];
            foreach (Expr constant in constants)
                bytes.AddRange(((PyBytes)((Expr.Constant)constant).Value).Span.ToArray());
            return new Expr.Constant(new PyBytes(bytes.ToArray())) { Range = range };
        }

        var texts = new PyStr[constants.Length];
        for (int index = 0; index < texts.Length; index++)
            texts[index] = (PyStr)((Expr.Constant)constants[index]).Value;
        return new Expr.Constant(PyStr.Concat(texts), first.Kind) { Range = range };
    }

    /// <summary>A field's code without its comments. Like CPython, it takes every quote for a single one.</summary>
    public static string WithoutComments(string code)
    {
        if (code.AsSpan().IndexOf('#') < 0)
            return code;

        var kept = new StringBuilder(code.Length);
        char quote = '\0';
        for (int index = 0; index < code.Length; index++)
        {
            char c = code[index];
            if (c == '#' && quote == '\0')
            {
                int lineEnd = code.IndexOf('\n', index);
                index = (lineEnd < 0 ? code.Length : lineEnd) - 1;
                continue;
            }

            kept.Append(c);
            if (c == '\\' && index + 1 < code.Length)
                kept.Append(code[++index]);
            else if (c is '"' or '\'')
                quote = quote == '\0' ? c : quote == c ? '\0' : quote;
        }

        return kept.ToString();
    }

    /// <summary>
    /// What stands before the <c>=</c> of a field's shown text. If <see cref="WithoutComments"/> cut that or kept a
    /// comment after it, the whole text, as in CPython.
    /// </summary>
    public static string WithoutEquals(string shown)
    {
        int last = shown.Length - 1;
        while (last >= 0 && char.IsWhiteSpace(shown[last]))
            last -= last > 0 && shown[last] == '\n' && shown[last - 1] == '\\' ? 2 : 1;
        return last >= 0 && shown[last] == '=' ? shown[..last] : shown;
    }

    private static bool IsEmptyText(Expr part) => part is Expr.Constant { Value: PyStr { Value.Length: 0 } };
}
