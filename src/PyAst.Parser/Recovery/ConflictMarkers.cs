using PyAst.Decoding;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>The marker lines of unresolved merges. They are left out, so that both sides stay in their block.</summary>
internal sealed class ConflictMarkers(PaddedSource source)
{
    public List<Token> Found { get; } = [];

    public bool IsAt(Spot code)
    {
        if (code.Column > 0 || !MergeConflicts.MayStartMarker(source.Bytes[code.Offset]))
            return false;
        bool isOpen = Found.Count > 0 && source.Bytes[Found[^1].Start] != MergeConflicts.Closing;
        int length = Math.Min(MergeConflicts.MarkerLength + 1, source.Length - code.Offset);
        return (isOpen || source.Bytes[code.Offset] == MergeConflicts.Opening)
            && MergeConflicts.IsMarker(Utf8Text.Decode(source.Span.Slice(code.Offset, length)).AsSpan());
    }

    public void ForgetAfter(int line)
    {
        while (Found.Count > 0 && Found[^1].Line > line)
            Found.RemoveAt(Found.Count - 1);
    }

    /// <summary>Gives one error for each conflict, at its first two characters, as CPython has it.</summary>
    public void Report(Problems problems)
    {
        foreach (Token marker in Found)
        {
            var start = new SourceRange(marker.Line, 0, marker.Line, 2);
            if (source.Bytes[marker.Start] == MergeConflicts.Opening)
                problems.Skip(Fault.Over(start, Clauses.InvalidSyntax), marker.Range);
            else
                problems.Skipped.Add(marker.Range);
        }
    }
}
