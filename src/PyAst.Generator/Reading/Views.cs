namespace PyAst.Generator.Reading;

/// <summary>Steps over a <c>view</c>, which gives another tool its settings and holds text of any language.</summary>
internal static class Views
{
    /// <summary>The offset after the brace that closes the one before <paramref name="start"/>, or -1.</summary>
    public static int FindEnd(string text, int start)
    {
        for (int index = start, depth = 1; index >= 0 && index < text.Length;)
        {
            char current = text[index++];
            bool isDoubled = index < text.Length && text[index] == current;
            if (current == ':' || (current == '-' && isDoubled))
                index = text.IndexOfAny(['\n', '\r'], index);
            else if (current == '%' && isDoubled)
                index = EndOfQuotation(text, index + 1);
            else if (current is '{' or '}' && (depth += current == '{' ? 1 : -1) == 0)
                return index;
        }
        return -1;
    }

    /// <summary>Quoted text ends with a <c>%%</c> that starts a line, so it may hold one elsewhere.</summary>
    private static int EndOfQuotation(string text, int index)
    {
        for (bool startsLine = false; index + 1 < text.Length; index++)
        {
            if (startsLine && text[index] == '%' && text[index + 1] == '%')
                return index + 2;
            startsLine = text[index] is '\n' or '\r' || (startsLine && text[index] is ' ' or '\t');
        }
        return -1;
    }
}
