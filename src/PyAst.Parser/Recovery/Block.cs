using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>A block of a broken file, while it is being read.</summary>
/// <param name="margin">The header's indentation. Every line further in belongs to the block.</param>
/// <param name="indentation">That of its first line, which the others should share.</param>
/// <param name="depth">How many blocks are open.</param>
internal sealed class Block(int margin, Indentation indentation, int depth)
{
    /// <summary>A wrong indentation that has been reported.</summary>
    private Indentation? _tolerated;

    public Indentation Indentation => indentation;

    public int Depth => depth;

    /// <summary>A broken simple statement that the next line may be the rest of.</summary>
    public LogicalLine? Broken { get; set; }

    public bool Holds(LogicalLine? line) => line?.Indentation.Columns > margin;

    /// <summary>Whether a line seems to be more of <see cref="Broken"/>.</summary>
    public bool ContinuesBroken(LogicalLine line, LogicalLine? previous) => Broken is { } broken
        && (broken.LeavesStringOpen || line.Indentation.Columns > broken.Indentation.Columns
            || (broken != previous && line.Keyword.IsCloser()));

    /// <summary>The error in a line's indentation. One serves a run of lines that are wrong in the same way.</summary>
    public Fault? CheckIndentation(LogicalLine line, LogicalLine? previous)
    {
        Indentation found = line.Indentation;
        if (found == indentation || found == _tolerated)
            return null;

        _tolerated = found;
        bool dedents = found.Columns < indentation.Columns || found.Columns < previous?.Indentation.Columns;
        bool tabs = found.Columns == indentation.Columns || (!dedents && found.Characters <= indentation.Characters);
        (int row, int column) = (line.Range.Lineno, line.Range.ColOffset);
        string message = dedents ? Indentation.Unmatched : Indentation.Unexpected;
        return tabs
            ? new Fault(PythonErrorKind.Tab, Indentation.Inconsistent, row, 1, row, 0)
            : new Fault(PythonErrorKind.Indentation, message, row, column, row, -1);
    }
}
