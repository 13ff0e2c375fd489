using System.Globalization;
using System.Text.RegularExpressions;

namespace PyAst.Analysis.Constants;

/// <summary>The field of an f-string: any conversion, and padding of a string or an int.</summary>
internal static class Formatting
{
    private static readonly Regex Padding =
        new(@"\A(?:(?<fill>[ -~])?(?<align>[<>^])|(?<zero>0))?(?<width>[1-9][0-9]{0,8})?(?<type>[ds])?\z");

    /// <summary>The text of a field; null for any other format, or where the text is not certain.</summary>
    public static PyStr? Format(PyValue value, int conversion, string format, int maxLength)
    {
        if (conversion is 'r' or 'a' || value is not PyStr)
        {
            if (Repr(value) is not { } repr)
                return null;
            var text =
                new PyStr(conversion == 'a' ? string.Concat(new PyStr(repr).ToCodePoints().Select(InAscii)) : repr);
            if (conversion == -1 && format.Length > 0)
                return value is PyInt ? Pad(text, format, isNumber: true, maxLength) : null;
            value = text;
        }

        return format.Length == 0 ? (PyStr)value : Pad((PyStr)value, format, isNumber: false, maxLength);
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

    private static PyStr? Pad(PyStr text, string format, bool isNumber, int maxLength)
    {
        if (Padding.Match(format) is not { Success: true, Groups: var parts }
            || parts["type"].Value == (isNumber ? "s" : "d"))
        {
            return null;
        }

        int width = parts["width"].Success ? int.Parse(parts["width"].Value, CultureInfo.InvariantCulture) : 0;
        if (width > maxLength)
            return null;

        int missing = Math.Max(width - text.ToCodePoints().Length, 0);
        char fill = parts["zero"].Success ? '0' : parts["fill"].Success ? parts["fill"].Value[0] : ' ';
        if (isNumber && parts["zero"].Success)
            return new PyStr(text.Value.Insert(text.Value[0] == '-' ? 1 : 0, new string(fill, missing)));
        int before =
            parts["align"].Value switch { "<" => 0, ">" => missing, "^" => missing / 2, _ => isNumber ? missing : 0 };
        return PyStr.Concat(new PyStr(new string(fill, before)), text, new PyStr(new string(fill, missing - before)));
    }
}
