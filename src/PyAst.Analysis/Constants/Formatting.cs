namespace PyAst.Analysis.Constants;

/// <summary>
/// Python's <c>str</c>, <c>repr</c>, <c>ascii</c> and <c>format</c>. Null is what would raise, or is not certain.
/// </summary>
internal static class Formatting
{
    /// <summary>The text of a field of an f-string. Its conversion is -1 for none.</summary>
    public static PyStr? Format(PyValue value, int conversion, string format, Calculator calculator)
    {
        if (conversion != -1 || format.Length == 0)
        {
            if (Convert(value, conversion == -1 ? 's' : (char)conversion, calculator) is not { } text)
                return null;
            value = text;
        }

        return format.Length == 0 ? (PyStr)value
            : FormatSpec.Parse(format) is { } spec ? Format(value, spec, calculator)
            : null;
    }

    public static PyStr? Format(PyValue value, FormatSpec spec, Calculator calculator)
    {
        long size = spec.Width + (long)(spec.Precision ?? 0) + calculator.SizeOf(value);
        if (spec.Width > calculator.MaxSize || !calculator.Spend(size))
            return null;
        if (value is not PyStr text)
            return NumberFormatting.Write(value, spec) is var (sign, rest) ? Pad(sign, new(rest), spec, '>') : null;
        if (spec is not { Type: null or 's', Sign: null, IsAlternate: false, Group: null, Align: not '=' })
            return null;
        if (spec.Precision is { } most)
            text = PyStr.FromCodePoints([.. text.ToCodePoints().Take(most)]);
        return Pad("", text, spec, '<');
    }

    /// <summary>Applies <c>!s</c>, <c>!r</c> or <c>!a</c>.</summary>
    public static PyStr? Convert(PyValue value, char conversion, Calculator calculator)
    {
        if (conversion == 's' && value is PyStr same)
            return same;
        if (conversion is not ('s' or 'r' or 'a') || !calculator.Spend(calculator.SizeOf(value))
            || Repr(value) is not { } repr)
        {
            return null;
        }

        return new PyStr(conversion == 'a' ? string.Concat(new PyStr(repr).ToCodePoints().Select(InAscii)) : repr);
    }

    /// <param name="sign">What stands before any padding of <c>=</c>.</param>
    /// <param name="text">The rest.</param>
    /// <param name="spec">The format.</param>
    /// <param name="usual">How its type is aligned.</param>
    public static PyStr Pad(string sign, PyStr text, FormatSpec spec, char usual)
    {
        int missing = Math.Max(spec.Width - sign.Length - text.ToCodePoints().Length, 0);
        char fill = spec.Fill ?? (spec.PadsWithZeros ? '0' : ' ');
        char align = spec.Align ?? (spec.PadsWithZeros && usual == '>' ? '=' : usual);
        int before = align switch { '<' => 0, '^' => missing / 2, _ => missing };
        string start = align == '=' ? sign + new string(fill, before) : new string(fill, before) + sign;
        return PyStr.Concat(new PyStr(start), text, new PyStr(new string(fill, missing - before)));
    }

    private static string? Repr(PyValue value)
    {
        // Python lists the items of a set by their hashes.
        for (Stack<PyValue> parts = new([value]); parts.Count > 0;)
        {
            PyValue part = parts.Pop();
            if (part is PySet { Count: > 1 })
                return null;
            foreach (PyValue item in (part as PyDict)?.Values ?? (IEnumerable<PyValue>?)(part as PyCollection) ?? [])
                parts.Push(item);
        }

        try
        {
            return value.ToString();
        }
        catch (AstLimitException)
        {
            return null;
        }
    }

    private static string InAscii(int codePoint) => codePoint switch
    {
        < 0x80 => ((char)codePoint).ToString(),
        < 0x100 => $"\\x{codePoint:x2}",
        < 0x10000 => $"\\u{codePoint:x4}",
        _ => $"\\U{codePoint:x8}",
    };
}
