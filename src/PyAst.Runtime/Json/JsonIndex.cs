namespace PyAst.Json;

/// <summary>Gives the values of a text by their offsets, and scans each container only once.</summary>
internal sealed class JsonIndex(string text)
{
    private readonly JsonScanner _scanner = new(text);

    public string Text => text;

    public int RootOffset => _scanner.FindRoot();

    /// <summary>The root value, once the whole text is found to be JSON.</summary>
    public JsonValue CheckAll()
    {
        _scanner.ScanAll();
        return ValueAt(RootOffset);
    }

    public JsonValue ValueAt(int start) =>
        new(this, start, _scanner.Ends.TryGetValue(start, out int end) ? end : _scanner.Scan(start));
}
