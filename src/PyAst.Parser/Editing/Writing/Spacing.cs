using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Copies the lines between a block's items. Where one has gone, the blank lines around it merge.</summary>
internal sealed class Spacing(Script script)
{
    private (Original Source, int Start, int End, int Count)? _blanks;
    private bool _hasWritten;

    /// <summary>The fewest blank lines to put before whatever is written next.</summary>
    public int Wanted { get; set; }

    /// <summary>Whether any blank lines that are there already will do instead.</summary>
    public bool AcceptsFewer { get; set; }

    /// <summary>Keeps whole lines. Blank ones at their end wait, and are dropped if nothing follows.</summary>
    public void Keep(Original source, int start, int end, Shift? shift)
    {
        if (end < start)
            return;
        (int text, int count) = source.Margins.BlankLinesFrom(start, end);
        if (_blanks is not { } held || (_hasWritten && count > held.Count))
            _blanks = (source, start, text, count);
        if (text >= end)
            return;

        CodeMap map = source.Map;
        int textEnd = end;
        for (count = 0; map.IsBlank(map.LineStartAt(textEnd - 1)); count++)
            textEnd = map.LineStartAt(textEnd - 1);
        Flush();
        script.Copy(source, text, textEnd, shift);
        _blanks = (source, textEnd, end, count);
    }

    public void Flush()
    {
        script.EndLine();
        int count = _blanks?.Count ?? 0;
        if (_blanks is var (source, start, end, _))
            script.Copy(source, start, end, null);
        for (int wanted = AcceptsFewer && count > 0 ? 0 : Wanted; count < wanted; count++)
            script.Write(script.NewLine);
        (_blanks, _hasWritten, Wanted) = (null, true, 0);
    }
}
