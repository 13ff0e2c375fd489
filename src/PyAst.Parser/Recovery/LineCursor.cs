using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>Steps through the logical lines of a broken file.</summary>
internal sealed class LineCursor
{
    private readonly List<LineBounds> _lines;
    private readonly Token[] _tokens;
    private int _index;

    public LineCursor(List<LineBounds> lines, Token[] tokens)
    {
        (_lines, _tokens) = (lines, tokens);
        Next = At(0);
    }

    /// <summary>Null at the end of the file.</summary>
    public LogicalLine? Next { get; private set; }

    /// <summary>The line before <see cref="Next"/>, once there is one.</summary>
    public LogicalLine? Last { get; private set; }

    public SourceRange EndOfLast => Last!.Code.EndPoint;

    /// <summary>
    /// Where CPython puts an error about what comes next: on its first token, or at the end of the file.
    /// </summary>
    public SourceRange NextToken => Next?.FirstToken ?? Last!.LineEnd.Range;

    public void Advance() => (Last, Next) = (Next, At(++_index));

    /// <summary>Moves past the lines that start before a token.</summary>
    public void AdvanceTo(int token)
    {
        while (_index < _lines.Count && _lines[_index].First < token)
            _index++;
        (Last, Next) = (At(_index - 1), At(_index));
    }

    private LogicalLine? At(int index) => index < _lines.Count ? new LogicalLine(_tokens, _lines[index]) : null;
}
