namespace PyAst.Unparsing;

/// <summary>
/// Puts the quotes and the literal text around the fields of f-strings and t-strings. The quote depends on all that
/// the fields hold, so they are written first, and the rest is inserted when the outermost string ends. Each
/// character is scanned and moved once, however deep the strings nest.
/// </summary>
internal sealed class FormattedStringLayout(UnparsedText buffer)
{
    private readonly Stack<OpenString> _open = new();
    private readonly List<(long Position, string Text)> _insertions = [];
    private long _scanned;

    /// <summary>Starts a string. <see cref="EndField"/> must follow each of its fields.</summary>
    /// <param name="texts">The escaped text before, between and after the fields.</param>
    public void Begin(string[] texts)
    {
        if (_open.Count > 0)
            Scan();
        else
            buffer.Hold();
        _scanned = buffer.Position;
        _open.Push(new OpenString(texts));
        LeaveGap();
    }

    public void EndField()
    {
        Scan();
        _open.Peek().Current++;
        LeaveGap();
    }

    private void Scan()
    {
        _open.Peek().Note(Quoting.MarksIn(buffer.Since(_scanned)));
        _scanned = buffer.Position;
    }

    private void LeaveGap()
    {
        OpenString open = _open.Peek();
        open.Gaps[open.Current] = _insertions.Count;
        _insertions.Add((buffer.Position, ""));
        if (open.Current == open.Fields.Length)
            Close(_open.Pop());
    }

    private void Close(OpenString closed)
    {
        string[] texts = closed.Texts;
        string quote = Quoting.ForFormatted(texts, closed.Fields);
        texts[0] = quote + texts[0];
        texts[texts.Length - 1] += quote;
        for (int index = 0; index < texts.Length; index++)
            _insertions[closed.Gaps[index]] = (_insertions[closed.Gaps[index]].Position, texts[index]);

        if (_open.Count == 0)
        {
            buffer.Release(_insertions);
            _insertions.Clear();
            return;
        }

        // A field starts and ends with a brace, so no run of quotes crosses from one part into the next.
        OpenString outer = _open.Peek();
        foreach (string text in texts)
            outer.Note(Quoting.MarksIn(text.AsSpan()));
        foreach (Marks field in closed.Fields)
            outer.Note(field);
    }

    private sealed class OpenString(string[] texts)
    {
        public string[] Texts { get; } = texts;

        /// <summary>For each text, its index among the insertions.</summary>
        public int[] Gaps { get; } = new int[texts.Length];

        public Marks[] Fields { get; } = new Marks[texts.Length - 1];

        public int Current { get; set; }

        public void Note(Marks marks) => Fields[Current] |= marks;
    }
}
