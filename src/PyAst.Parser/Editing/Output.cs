using System.Text;
using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>The new text as it is written, with a record of which parts were copied from the source.</summary>
internal sealed class Output(CodeMap map)
{
    private readonly StringBuilder _text = new(map.Text.Length + 64);
    private readonly List<Copied> _copies = [];
    private readonly StringBuilder _indent = new();
    private bool _inIndent = true;
    private bool _mayFuse;
    private char _last = '\n';
    private int _addedLineEnd = -1;

    public int Length => _text.Length;

    /// <summary>The indentation of the line that is being written.</summary>
    public string Indent => _indent.ToString();

    /// <summary>Asks for a space here if what follows would otherwise run into what came before.</summary>
    public void KeepApart() => _mayFuse = true;

    public void Write(string text) => Append(text.AsSpan());

    public void EndLine()
    {
        if (Words.IsLineEnd(_last))
            return;
        Write(map.NewLine);
        _addedLineEnd = Length;
    }

    /// <summary>Copies source text. Lines outside strings that start with one indentation get another.</summary>
    public void Copy(int start, int end, string from, string to)
    {
        if (from != to)
        {
            int first = map.LineStartAt(start) == start ? start : map.NextLineAt(start);
            for (int line = first; line < end; line = map.NextLineAt(line))
            {
                (int margin, int code) = map.IndentationFrom(line);
                bool isEmpty = code == map.Text.Length || Words.IsLineEnd(map.Text[code]);
                bool hasIndent = margin + from.Length <= end && map.Text.AsSpan(margin).StartsWith(from.AsSpan());
                if (isEmpty || !hasIndent || map.IsInString(line))
                    continue;
                // A token at the margin is not a line to indent: whoever put it here chose its place.
                if (line == start && !Words.IsLineEnd(_last))
                    continue;
                Copy(start, margin);
                Write(to);
                start = margin + from.Length;
            }
        }

        Copy(start, end);
    }

    /// <summary>For each comment of the source, whether it has been copied.</summary>
    public bool[] FindCopiedComments()
    {
        bool[] copied = new bool[map.Comments.Length];
        foreach (Copied copy in _copies)
        {
            int first = map.CommentFrom(copy.Start);
            copied.AsSpan(first, map.CommentFrom(copy.End) - first).Fill(true);
        }

        return copied;
    }

    /// <summary>The text, and the fewest characters to replace in the source to get it from what was copied.</summary>
    public (string Text, List<SourceEdit> Edits) Finish()
    {
        if (_addedLineEnd == Length && map.Text is [.., not ('\n' or '\r')])
            _text.Length -= map.NewLine.Length;
        string text = _text.ToString();
        bool[] stays = Subsequence.Heaviest([.. _copies.Select(copy => (copy.Start, copy.End))]);
        List<SourceEdit> edits = [];
        int read = 0, written = 0;
        var end = new Copied(map.Text.Length, map.Text.Length, text.Length);
        foreach (Copied copy in _copies.Where((_, index) => stays[index]).Append(end))
        {
            ReadOnlySpan<char> now = text.AsSpan(written, copy.Position - written);
            if (!now.SequenceEqual(map.Text.AsSpan(read, copy.Start - read)))
                edits.Add(new SourceEdit(new SourceSpan(read, copy.Start - read), now.ToString()));
            (read, written) = (copy.End, copy.Position + copy.End - copy.Start);
        }

        return (text, edits);
    }

    private void Copy(int start, int end)
    {
        if (end <= start)
            return;
        bool continues = _copies is [.., var last]
            && last.End == start && last.Position + last.End - last.Start == Length;
        _mayFuse &= !continues;
        Append(map.Text.AsSpan(start, end - start));
        if (continues)
            _copies[^1] = _copies[^1] with { End = end };
        else
            _copies.Add(new Copied(start, end, Length - (end - start)));
    }

    private void Append(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return;
        if (text.Length > UnparseOptions.DefaultMaxLength - Length + (long)map.Text.Length)
            throw new AstLimitException($"The source would grow by over {UnparseOptions.DefaultMaxLength} characters.");
        if (_mayFuse && Words.IsLetter(_last) && (Words.IsLetter(text[0]) || text[0] is '"' or '\''))
            _text.Append(' ');
#if NET
        _text.Append(text);
#else
        _text.Append(text.ToString());
#endif
        (_mayFuse, _last) = (false, text[^1]);

        if (text.LastIndexOfAny('\n', '\r') is >= 0 and int lineEnd)
        {
            text = text[(lineEnd + 1)..];
            _inIndent = true;
            _indent.Clear();
        }

        for (int index = 0; index < text.Length && (_inIndent &= text[index] is ' ' or '\t'); index++)
            _indent.Append(text[index]);
    }

    private readonly record struct Copied(int Start, int End, int Position);
}
