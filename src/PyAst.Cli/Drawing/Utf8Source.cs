using System.Text;

namespace PyAst.Cli.Drawing;

/// <summary>A source as nodes count it: in UTF-8 bytes, with one byte for each line end.</summary>
internal sealed class Utf8Source
{
    private readonly byte[] _bytes;
    private readonly List<int> _lineStarts = [0];

    public Utf8Source(string text)
    {
        _bytes = Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n").Replace('\r', '\n'));
        for (int at = 0; (at = Array.IndexOf(_bytes, (byte)'\n', at) + 1) > 0;)
            _lineStarts.Add(at);
    }

    public int Length => _bytes.Length;

    public int LineCount => _lineStarts.Count - (_lineStarts[^1] == Length ? 1 : 0);

    /// <summary>Where a node starts and ends, or null if it has no place in the text.</summary>
    public (int Start, int End)? Find(SourceRange range)
    {
        if (!range.IsComplete || range.Lineno < 1 || range.Lineno > _lineStarts.Count)
            return null;

        int start = OffsetOf(range.Lineno, range.ColOffset);
        return (start, Math.Max(OffsetOf(range.EndLineno, range.EndColOffset), start));
    }

    public string Text(int start, int end) => Encoding.UTF8.GetString(_bytes, start, end - start);

    public int EndOf(int line) => line < _lineStarts.Count ? _lineStarts[line] - 1 : Length;

    private int OffsetOf(int line, int column) => line < 1 || line > _lineStarts.Count
        ? Length
        : Math.Min(_lineStarts[line - 1] + Math.Max(column, 0), EndOf(line));
}
