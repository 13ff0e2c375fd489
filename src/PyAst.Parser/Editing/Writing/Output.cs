using System.Buffers;
using System.Text;
using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>What a point of the new text stands for.</summary>
internal enum AnchorKind
{
    /// <summary>Code that lives on here, though it is spelled anew.</summary>
    Code,

    /// <summary>Code whose place something else has taken here.</summary>
    Replaced,

    /// <summary>A statement that has gone from before this line.</summary>
    Vacated,

    /// <summary>The colon of a header that has gone, and whose block starts at this line.</summary>
    Header,
}

/// <summary>An offset in the source, and the position in the new text that stands for it.</summary>
internal readonly record struct Anchor(int Offset, int Position, AnchorKind Kind);

/// <summary>Unchanged statements that stay in their block, and their lines in the source.</summary>
internal sealed record VerbatimRun(PythonNode[] Block, int First, int Count, int Start, int End, string Indent);

/// <summary>The new text as it is written, with a record of where its parts came from.</summary>
internal sealed class Output(Original file)
{
    private readonly List<Copied> _copies = [];
    private readonly List<PlacedRun> _runs = [];
    private readonly StringBuilder _indent = new();
    private char[] _text = ArrayPool<char>.Shared.Rent(file.Map.Text.Length + 256);
    private int _length;
    private bool _mayFuse;
    private char _last = '\n';

    public string NewLine => file.Map.NewLine;

    public string IndentUnit => file.Map.IndentUnit;

    /// <summary>The indentation of the line that is being written.</summary>
    public string Indent => _indent.ToString();

    /// <summary>Whether that line has nothing else so far.</summary>
    public bool IsInIndent { get; private set; } = true;

    /// <summary>Where each logical line that was written piece by piece starts, and its statement.</summary>
    public List<(int Position, PythonNode Statement)> Lines { get; } = [];

    public List<Anchor> Anchors { get; } = [];

    public void KeepApart() => _mayFuse = true;

    public void Write(string text) => Append(text.AsSpan());

    public void Mark(int offset, AnchorKind kind) => Anchors.Add(new Anchor(offset, _length, kind));

    public void StartLine(PythonNode statement)
    {
        EndLine();
        Lines.Add((_length, statement));
    }

    public void EndLine()
    {
        if (!Characters.IsLineEnd(_last))
            Write(NewLine);
    }

    public void Copy(VerbatimRun run)
    {
        StartLine(run.Block[run.First]);
        _runs.Add(new PlacedRun(_length, run));
        Copy(file, run.Start, run.End);
        EndLine();
    }

    /// <summary>Copies source text, and shifts the lines in it that are neither empty nor inside a string.</summary>
    public void Copy(Original source, int start, int end, Shift? shift)
    {
        CodeMap map = source.Map;
        int line = shift is null ? end
            : map.LineStartAt(start) == start && Characters.IsLineEnd(_last) ? start
            : map.NextLineAt(start);
        for (; line < end; line = map.NextLineAt(line))
        {
            (int margin, int code) = map.IndentationFrom(line);
            if (code == map.Text.Length || Characters.IsLineEnd(map.Text[code]) || code > end || map.IsInString(line))
                continue;
            if (shift!.For(map.Text.AsSpan(margin, code - margin)) is { } fitting && fitting.From != fitting.To)
            {
                Copy(source, start, margin);
                Write(fitting.To);
                start = margin + fitting.From.Length;
            }
        }

        // Code at the margin, such as a closing bracket, follows a gap that ends with its line end.
        Copy(source, start, end);
        if (shift is not null && line == end && end > start && StartsBareLine(map, end))
            Write(Shift.Apply(shift, ""));
    }

    /// <summary>A file that had no last line end gets none.</summary>
    public Draft Finish()
    {
        var draft = new Draft(new string(_text, 0, _length), _copies) { Runs = _runs };
        ArrayPool<char>.Shared.Return(_text);
        _text = [];
        return file.Map.Text is [.., not ('\n' or '\r')] ? draft.WithoutLastLineEnd() : draft;
    }

    /// <summary>Whether a token stands at an offset that starts a line within a logical one.</summary>
    private static bool StartsBareLine(CodeMap map, int offset) => offset < map.Text.Length
        && Characters.IsLineEnd(map.Text[offset - 1]) && map.TokenFrom(offset) is var token
        && map.StartOf(token) == offset && !map.StartsLine(token) && !map.IsInString(offset);

    private void Copy(Original source, int start, int end)
    {
        if (end <= start)
            return;
        if (source.IsAdopted)
        {
            Write(source.Map.Text[start..end].Replace("\r\n", "\n").Replace('\r', '\n').Replace("\n", NewLine));
            return;
        }

        bool continues = _copies is [.., var last] && last.End == start && last.EndPosition == _length;
        _mayFuse &= !continues;
        Append(source.Map.Text.AsSpan(start, end - start));
        if (continues)
            _copies[^1] = _copies[^1] with { End = end };
        else
            _copies.Add(new Copied(start, end, _length - (end - start)));
    }

    private void Grow(int more)
    {
        char[] larger = ArrayPool<char>.Shared.Rent(_length + Math.Max(more, _length / 2));
        _text.AsSpan(0, _length).CopyTo(larger);
        ArrayPool<char>.Shared.Return(_text);
        _text = larger;
    }

    private void Append(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return;
        if (text.Length > UnparseOptions.DefaultMaxLength - _length + (long)file.Map.Text.Length)
            throw new AstLimitException($"The source would grow by over {UnparseOptions.DefaultMaxLength} characters.");
        if (_length + text.Length >= _text.Length)
            Grow(text.Length + 1);
        if (_mayFuse && Characters.IsLetter(_last) && (Characters.IsLetter(text[0]) || text[0] is '"' or '\''))
            _text[_length++] = ' ';
        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
        (_mayFuse, _last) = (false, text[^1]);

        if (text.LastIndexOfAny('\n', '\r') is >= 0 and int lineEnd)
        {
            text = text[(lineEnd + 1)..];
            IsInIndent = true;
            _indent.Clear();
        }

        for (int index = 0; index < text.Length && (IsInIndent &= text[index] is ' ' or '\t'); index++)
            _indent.Append(text[index]);
    }
}
