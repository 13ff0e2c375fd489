using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>Adds comments to a finished text, and takes them out, on the nearest lines that can have one.</summary>
internal sealed class CommentEditor(Document document)
{
    private readonly CodeMap _map = document.Map;
    private readonly Margins _margins = new(document.Map);

    /// <summary>By the start of a line: where the comments to remove above it start, and those to add.</summary>
    private readonly Dictionary<int, (int Top, List<string> Added)> _above = [];

    /// <summary>By the end of a line: its new comment with the spaces before it, or "" for none.</summary>
    private readonly Dictionary<int, string> _ends = [];

    /// <summary>For the start of a line that carries another on, the first and the last of those lines.</summary>
    private readonly Dictionary<int, (int Start, int End)> _joined = [];

    /// <summary>By the end of a line: the comments that follow that one.</summary>
    private readonly Dictionary<int, List<string>> _joining = [];

    /// <summary>The pragmas that lines have been given, so that none gets the same twice.</summary>
    private readonly HashSet<(int End, string Text)> _pragmas = [];

    /// <summary>By the first token of a statement: how many blank lines go above it and its comments.</summary>
    private readonly Dictionary<int, int> _blankLines = [];

    private readonly List<SourceEdit> _after = [];

    public void Place(List<Stray> strays)
    {
        foreach (Stray moved in strays.Where(stray => stray.CopiedTo >= 0))
            _ends[_map.LineEndAt(moved.CopiedTo)] = "";

        // The end of a line goes to a pragma if there is one, and else to the last comment.
        var placed = new HashSet<int>();
        IEnumerable<int> ending = Enumerable.Range(0, strays.Count).Where(index => strays[index].Side == Side.End);
        foreach (int index in ending.Reverse().OrderBy(index => !CommentText.IsPragma(strays[index].Text)))
        {
            if (TryPlaceAtEnd(strays[index]))
                placed.Add(index);
        }

        foreach (Stray stray in strays.Where((_, index) => !placed.Contains(index)))
        {
            if (stray.Side == Side.After)
            {
                int token = _map.TokenFrom(stray.Position), end = _map.LogicalEndOf(token);
                int last = _map.LineOf(token).Last;
                string indent = _map.IndentOf(_map.Is(last, ":") && last + 1 < _map.Count ? last + 1 : token);
                _after.Add(new SourceEdit(new SourceSpan(end, 0), _map.NewLine + indent + stray.Text));
                continue;
            }

            int below = _map.NextLineAt(LinesAround(stray.Position).End);
            bool goesBelow = stray.Side == Side.Below && !_map.StartsLine(_map.TokenFrom(below));
            Above(goesBelow ? below : stray.Position).Added.Add(stray.Text);
        }
    }

    /// <param name="note">What to do.</param>
    /// <param name="first">The first token of its node, with any decorators.</param>
    /// <param name="last">The last token of its node, or of the node's header.</param>
    public void Apply(Note note, int first, int last)
    {
        if (note.BlankLines is { } count)
        {
            if (_margins.FollowsBreak(first) && _map.StartsLine(first))
                _blankLines[first] = count;
            return;
        }

        if (note.IsTrailing)
        {
            int end = LinesAround(Math.Max(_map.EndOf(last) - 1, 0)).End;
            string old = EndOf(end), space = old.Length > 0 ? old[..old.IndexOf('#')] : "  ";
            if (note.Replaces)
                (_ends[end], _joining[end]) = (note.Lines is [string line] ? space + line : "", []);
            else
                Join(end, note.Lines[0]);
            return;
        }

        int start = LinesAround(_map.StartOf(first)).Start;
        if (note.Replaces && first < _map.Count && _margins.FollowsBreak(first)
            && start == _map.LineStartAt(_map.StartOf(first)))
        {
            _above[start] = (_margins.StartOfCommentsAbove(first), []);
        }

        Above(start).Added.AddRange(note.Lines);
    }

    public List<SourceEdit> Finish()
    {
        List<SourceEdit> edits = [.. _blankLines.Select(wanted => SpaceOut(wanted.Key, wanted.Value))];
        foreach (KeyValuePair<int, (int Top, List<string> Added)> line in _above)
        {
            int token = _map.TokenFrom(line.Key);
            string indent = token == _map.Count ? "" : _map.IndentAt(_map.StartOf(token));
            if (token < _map.Count && _map.TextOf(token) is ")" or "]" or "}")
                indent += _map.IndentUnit;
            string text = string.Concat(line.Value.Added.Select(comment => indent + comment + _map.NewLine));
            edits.Add(new SourceEdit(new SourceSpan(line.Value.Top, line.Key - line.Value.Top), text));
        }

        foreach (KeyValuePair<int, string> line in _ends)
        {
            _joining.TryGetValue(line.Key, out List<string>? more);
            string text = string.Join("  ", [line.Value, .. more ?? []]);
            edits.Add(new SourceEdit(new SourceSpan(EndOfCode(line.Key), line.Key - EndOfCode(line.Key)), text));
        }

        return [.. edits.Concat(_after).OrderBy(edit => edit.Span.Start).ThenBy(edit => edit.Span.End)];
    }

    private SourceEdit SpaceOut(int token, int count)
    {
        int end = _margins.StartOfCommentsAbove(token), start = end;
        while (start > 0 && _map.IsBlank(_map.LineStartAt(start - 1)))
            start = _map.LineStartAt(start - 1);
        string lines = string.Concat(Enumerable.Repeat(_map.NewLine, count));
        return new SourceEdit(new SourceSpan(start, end - start), lines);
    }

    private bool TryPlaceAtEnd(Stray stray)
    {
        int end = LinesAround(stray.Position).End;
        string old = EndOf(end);
        if (EndOfCode(end) <= _map.LineStartAt(end))
            return false;
        if (old.Length == 0)
        {
            _ends[end] = stray.Space + stray.Text;
            return true;
        }

        if (!CommentText.IsPragma(stray.Text) || (document.Options.TypeComments && CommentText.IsTypeComment(old)))
            return false;

        if (old.EndsWith(stray.Text, StringComparison.Ordinal) || !_pragmas.Add((end, stray.Text)))
            return true;

        // A type checker reads its comment only if that comes first.
        bool leads = stray.Text.StartsWith("# type:", StringComparison.Ordinal);
        Join(end, leads ? old.TrimStart() : stray.Text);
        _ends[end] = leads ? stray.Space + stray.Text : old;
        return true;
    }

    private void Join(int end, string comment)
    {
        _ends[end] = EndOf(end);
        if (!_joining.TryGetValue(end, out List<string>? comments))
            _joining[end] = comments = [];
        comments.Add(comment);
    }

    private (int Top, List<string> Added) Above(int offset)
    {
        int start = LinesAround(offset).Start;
        return _above.TryGetValue(start, out (int, List<string>) line) ? line : _above[start] = (start, []);
    }

    /// <summary>The comment that a line has by now, with the spaces before it, or "".</summary>
    private string EndOf(int end) => _ends.TryGetValue(end, out string? set) ? set
        : _map.HasComment(EndOfCode(end), end) ? _map.Text[EndOfCode(end)..end]
        : "";

    /// <summary>The end of the last token on a line, or its start if it has none.</summary>
    private int EndOfCode(int end) => Math.Max(_map.EndOf(_map.TokenFrom(end) - 1), _map.LineStartAt(end));

    /// <summary>
    /// The lines that a string or a backslash joins to the one at an offset, with no room for a comment.
    /// </summary>
    private (int Start, int End) LinesAround(int offset)
    {
        int line = _map.LineStartAt(Math.Min(offset, _map.Text.Length));
        if (_joined.TryGetValue(line, out (int Start, int End) lines))
            return lines;
        int start = line, last = line;
        while (CarriesOn(start))
            start = _map.LineStartAt(start - 1);
        while (_map.NextLineAt(last) is var next && next > _map.LineEndAt(last) && CarriesOn(next))
            last = next;
        lines = (start, _map.LineEndAt(last));
        for (line = start; line < last; line = _map.NextLineAt(line))
            _joined[line] = lines;
        return _joined[last] = lines;
    }

    private bool CarriesOn(int lineStart)
    {
        if (lineStart == 0)
            return false;
        int above = _map.LineStartAt(lineStart - 1), end = _map.LineEndAt(above);
        return _map.IsInString(lineStart)
            || (end > above && _map.Text[end - 1] == '\\' && !_map.HasComment(above, end));
    }
}
