namespace PyAst.Analysis.Checks.Versions;

/// <summary>
/// The f-strings that need Python 3.12. Before it, the tokenizer found the end of an f-string as of any string, and a
/// second, simpler scanner cut out the fields.
/// </summary>
internal sealed class FStringHistory(SourceText source, Findings findings)
{
    private const int Needed = 12;

    /// <summary>Checks the fields of an f-string, but not the f-strings in those.</summary>
    /// <returns>Whether older versions accept that much.</returns>
    public bool Check(Expr.JoinedStr node)
    {
        int literalEnd = source.StartOf(node);
        bool isClosed = true;
        foreach (Expr.FormattedValue field in node.Values.OfType<Expr.FormattedValue>())
        {
            for (int start = source.StartOf(field); isClosed && literalEnd <= start;)
                isClosed = TrySkipLiteral(ref literalEnd);
            string? construct = Objection(field, depth: 0);
            if (construct is null && literalEnd < source.EndOf(field))
                construct = isClosed
                    ? "reusing an f-string's quote in a field"
                    : "a line break in a single-quoted f-string";
            if (construct is null)
                continue;
            findings.Require(field, construct, Needed);
            return false;
        }

        return true;
    }

    /// <summary>Moves past the next string as the old tokenizer did, or to the line end at which it gave up.</summary>
    private bool TrySkipLiteral(ref int offset)
    {
        for (offset = source.SkipBlanks(offset); source.At(offset) is not ('\'' or '"' or '\0');)
            offset++;
        return TrySkipString(ref offset);
    }

    private bool TrySkipString(ref int offset)
    {
        char quote = source.At(offset);
        int width = source.At(offset + 1) == quote && source.At(offset + 2) == quote ? 3 : 1;
        for (offset += width; offset < source.Text.Length; offset++)
        {
            char next = source.Text[offset];
            if (next == '\\')
            {
                offset += source.At(offset + 1) == '\r' && source.At(offset + 2) == '\n' ? 2 : 1;
            }
            else if (width == 1 && next is '\n' or '\r')
            {
                return false;
            }
            else if (next == quote
                && (width == 1 || (source.At(offset + 1) == quote && source.At(offset + 2) == quote)))
            {
                offset += width;
                return true;
            }
        }

        return false;
    }

    private string? Objection(Expr.FormattedValue field, int depth)
    {
        if (depth > 1)
            return "a field in the format of a field's format";
        int start = source.StartOf(field), end = source.EndOf(field.Value);
        while (source.At(end = source.SkipBlanks(end)) is ')' or '=')
            end++;
        if (source.Text.IndexOf('\\', start, end - start) >= 0)
            return "a backslash in an f-string's field";
        if (HasComment(start, end))
            return "a comment in an f-string's field";
        if (source.At(end) == '!' && source.At(end + 2) is not (':' or '}'))
            return "a space after an f-string's conversion";
        return (field.FormatSpec as Expr.JoinedStr)?.Values.OfType<Expr.FormattedValue>()
            .Select(inner => Objection(inner, depth + 1))
            .FirstOrDefault(static objection => objection is not null);
    }

    private bool HasComment(int offset, int end)
    {
        while (offset < end && source.Text[offset] != '#')
        {
            if (source.Text[offset] is not ('\'' or '"'))
                offset++;
            else if (!TrySkipString(ref offset))
                return false;
        }

        return offset < end;
    }
}
