namespace PyAst.Json;

/// <summary>A text known to be JSON, with just enough of an index to step over any value at once.</summary>
internal sealed class JsonIndex(string text, List<Extent> extents)
{
    public string Text => text;

    public List<Extent> Extents => extents;

    /// <summary>The root value of <paramref name="text"/>.</summary>
    public static JsonValue Parse(string text)
    {
        var scanner = new JsonScanner(text);
        scanner.Scan();
        return new JsonValue(new JsonIndex(text, scanner.Extents), scanner.Start, 0);
    }

    /// <summary>The offset after the string whose opening quote is at <paramref name="start"/>.</summary>
    public static int EndOfString(string text, int start)
    {
        int position = start + 1;
        while (text[position] != '"')
            position += text[position] == '\\' ? 2 : 1;
        return position + 1;
    }

    public static bool IsHexDigit(char c) => c is (>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F');
}
