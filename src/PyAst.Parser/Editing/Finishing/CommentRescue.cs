using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Editing;

/// <summary>Where a comment goes, seen from the line of some code.</summary>
internal enum Side
{
    Above,
    End,
    Below,

    /// <summary>Below all of the code's statement.</summary>
    After,
}

/// <summary>A comment whose place has gone, and the code in the new text that it belongs with.</summary>
/// <param name="Position">Where that code is.</param>
/// <param name="Side">Where the comment goes from there.</param>
/// <param name="Text">The comment.</param>
/// <param name="Space">What stands before it at the end of a line.</param>
/// <param name="CopiedTo">For a pragma that was copied to a line without its code, its position there; else -1.</param>
internal sealed record Stray(int Position, Side Side, string Text, string Space, int CopiedTo = -1);

/// <summary>Finds the comments that no writer copied, and the code that each of them is about.</summary>
/// <remarks>
/// A comment that ends a line follows the last name or literal of that line that is left, and goes with the last. Any
/// other within brackets stays with the code around it, and goes with the brackets' content.
/// </remarks>
internal sealed class CommentRescue
{
    private readonly CodeMap _map;
    private readonly bool[] _isCopied;
    private readonly Anchor[] _anchors;

    /// <summary>For each token, its position in the new text, or -1.</summary>
    private readonly int[] _positions;

    /// <summary>For each token, the nearest name or literal that is left, at or before it and at or after it.</summary>
    private readonly int[] _previous, _next;

    private readonly Stack<int> _openers = new();
    private int _scanned;

    private CommentRescue(CodeMap map, bool[] isCopied, Draft draft, List<Anchor> anchors)
    {
        (_map, _isCopied) = (map, isCopied);
        _anchors = [.. anchors.Where(anchor => anchor.Kind != AnchorKind.Code).OrderBy(anchor => anchor.Offset)];
        (_positions, _previous, _next) = (new int[map.Count], new int[map.Count], new int[map.Count + 1]);
        _positions.AsSpan().Fill(-1);
        foreach (Copied copy in draft.Copies)
        {
            for (int token = map.TokenFrom(copy.Start); map.StartOf(token) < copy.End; token++)
                _positions[token] = copy.Position + map.StartOf(token) - copy.Start;
        }

        foreach (Anchor anchor in anchors.Where(anchor => anchor.Kind == AnchorKind.Code))
            _positions[map.TokenFrom(anchor.Offset)] = anchor.Position;
        _next[map.Count] = map.Count;
        for (int token = 0, back = map.Count - 1; token < map.Count; token++, back--)
        {
            _previous[token] = IsLeft(token) ? token : token > 0 ? _previous[token - 1] : -1;
            _next[back] = IsLeft(back) ? back : _next[back + 1];
        }
    }

    /// <param name="document">The source.</param>
    /// <param name="draft">The new text.</param>
    /// <param name="anchors">What its points stand for.</param>
    /// <param name="kept">Spans of the source whose comments stay even if their code does not.</param>
    /// <param name="unkept">Spans within those for which that does not hold.</param>
    public static List<Stray> Find(
        Document document,
        Draft draft,
        List<Anchor> anchors,
        IEnumerable<(int Start, int End)> kept,
        List<(int Start, int End)> unkept)
    {
        CodeMap map = document.Map;
        (int Start, int End)[] spans = [.. kept];
        bool keepsPragma = Array.Exists(spans, span =>
            map.Text.IndexOf('#', span.Start, span.End - span.Start) is >= 0 and int hash
            && CommentText.IsPragma(map.Text[hash..span.End]));
        if (!keepsPragma && !LeavesOutHash(map.Text, draft.Copies))
            return [];
        bool[] isCopied = Cover(map, draft.Copies.Select(copy => (copy.Start, copy.End)));
        if (!keepsPragma && Array.IndexOf(isCopied, false) < 0)
            return [];
        var rescue = new CommentRescue(map, isCopied, draft, anchors);
        bool[] isKept = [.. Cover(map, spans).Zip(Cover(map, unkept), (stays, goes) => stays && !goes)];
        IEnumerable<Stray> parted = keepsPragma ? rescue.FindParted(isKept, draft) : [];
        return [.. rescue.Find(isKept, document.Options.TypeComments), .. parted];
    }

    /// <summary>Most edits can be seen to lose no comment without finding the comments.</summary>
    private static bool LeavesOutHash(string text, List<Copied> copies)
    {
        int read = 0;
        foreach (Copied copy in copies.OrderBy(copy => copy.Start))
        {
            if (copy.Start > read && text.IndexOf('#', read, copy.Start - read) >= 0)
                return true;
            read = Math.Max(read, copy.End);
        }

        return text.IndexOf('#', read) >= 0;
    }

    /// <summary>For each comment, whether it starts in any of some spans.</summary>
    private static bool[] Cover(CodeMap map, IEnumerable<(int Start, int End)> spans)
    {
        bool[] isCovered = new bool[map.Comments.Length];
        foreach ((int start, int end) in spans)
        {
            int first = map.CommentFrom(start);
            isCovered.AsSpan(first, map.CommentFrom(end) - first).Fill(true);
        }

        return isCovered;
    }

    private IEnumerable<Stray> Find(bool[] isKept, bool readsTypeComments)
    {
        for (int comment = 0; comment < _isCopied.Length; comment++)
        {
            if (_isCopied[comment])
                continue;
            SourceSpan span = _map.Comments[comment].Span;
            string text = _map.Text.Substring(span.Start, span.Length);
            if (readsTypeComments && CommentText.IsTypeComment(text))
                continue;

            int before = _map.TokenFrom(span.Start) - 1;
            bool endsLine = before >= 0 && _map.LineStartAt(span.Start) < _map.EndOf(before);
            (int Position, Side Side)? place =
                FindPlace(span.Start, before, endsLine, CommentText.IsPragma(text), isKept[comment]);
            if ((place ?? (isKept[comment] ? FindNearest(span.Start, before, endsLine) : null)) is var (position, side))
            {
                string space = endsLine ? _map.Text[_map.EndOf(before)..span.Start] : "";
                space = space.Length > 0 && string.IsNullOrWhiteSpace(space) ? space : "  ";
                yield return new Stray(position, side, text, space);
            }
        }
    }

    /// <summary>
    /// The kept pragmas that stayed on their line, while all that is left of its code went to another.
    /// </summary>
    private IEnumerable<Stray> FindParted(bool[] isKept, Draft draft)
    {
        foreach (Copied copy in draft.Copies)
        {
            for (int comment = _map.CommentFrom(copy.Start); comment < _map.CommentFrom(copy.End); comment++)
            {
                (SourceSpan span, string text) = (_map.Comments[comment].Span, _map.Comments[comment].Text);
                if (!isKept[comment] || !CommentText.IsPragma(text))
                    continue;
                int position = copy.Position + span.Start - copy.Start, line = _map.LineStartAt(span.Start);
                int newLine = draft.Text.AsSpan(0, position).LastIndexOfAny('\n', '\r') + 1;
                List<int> code = [];
                for (int token = _map.TokenFrom(span.Start) - 1; token >= 0 && _map.StartOf(token) >= line; token--)
                {
                    if (IsLeft(token))
                        code.Add(_positions[token]);
                }

                if (code.Count > 0 && !code.Exists(place => place >= newLine && place < position))
                    yield return new Stray(code[0], Side.End, text, "  ", CopiedTo: position);
            }
        }
    }

    private (int, Side)? FindPlace(int offset, int before, bool endsLine, bool isPragma, bool isKept)
    {
        if (before < 0 || offset > _map.LogicalEndOf(before))
            return null;
        if (_map.StartsLine(before + 1))
        {
            int first = _map.LineOf(before).First, start = _map.StartOf(first);
            if (_previous[before] >= first)
                return (_positions[_previous[before]], Side.End);
            if (isKept && AnchorBefore(start + 1) is { Kind: AnchorKind.Replaced } successor
                && successor.Offset == start)
                return (successor.Position, Side.End);
            return !isPragma && AnchorBefore(offset) is { Kind: AnchorKind.Header } header
                && header.Offset == _map.StartOf(before)
                ? (header.Position, Side.Above)
                : null;
        }

        int opener = OpenerAround(before + 1);
        if (endsLine)
        {
            int line = _map.LineStartAt(offset), first = before;
            while (first >= 0 && _map.EndOf(first) > line && !IsValue(first))
                first--;
            if (_previous[before] >= 0 && _map.EndOf(_previous[before]) > line)
                return (_positions[_previous[before]], Side.End);
            if (first >= 0 && _map.EndOf(first) > line && before != opener)
                return null;
        }

        return opener < 0 ? null
            : _next[before + 1] < _map.CloserOf(opener) && !(endsLine && _previous[before] > opener)
                ? (StartOfCode(before + 1), endsLine && isPragma ? Side.End : Side.Above)
            : _previous[before] > opener ? (_positions[_previous[before]], endsLine ? Side.End : Side.Below)
            : _positions[opener] >= 0 ? (_positions[opener], endsLine ? Side.End : Side.Above)
            : null;
    }

    /// <summary>
    /// The position of the next name or literal that is left, or of the brackets and signs that lead it.
    /// </summary>
    private int StartOfCode(int token)
    {
        int first = _next[token];
        while (first > token && (uint)_positions[first - 1] < _positions[first] && !_map.Is(first - 1, ","))
            first--;
        return _positions[first];
    }

    /// <summary>
    /// The place of whatever came last before a comment: code that is left, or code that was replaced.
    /// </summary>
    private (int, Side) FindNearest(int offset, int before, bool endsLine)
    {
        int left = before < 0 ? -1 : _previous[before];
        Side side = endsLine ? Side.End : Side.Above;
        if (AnchorBefore(offset) is { } anchor && (left < 0 || anchor.Offset > _map.StartOf(left)))
            return (anchor.Position, anchor.Kind == AnchorKind.Replaced ? side : Side.Above);
        return left < 0 ? (0, Side.Above) : (_positions[left], offset > _map.LogicalEndOf(left) ? Side.After : side);
    }

    private Anchor? AnchorBefore(int offset) =>
        Sorted.CountBefore(_anchors, offset, static (anchor, at) => anchor.Offset < at) is > 0 and int count
            ? _anchors[count - 1]
            : null;

    /// <summary>The innermost bracket that is open before a token, or -1. The tokens asked for must not fall.</summary>
    private int OpenerAround(int token)
    {
        for (; _scanned < token; _scanned++)
        {
            if (_map.CloserOf(_scanned) >= token)
                _openers.Push(_scanned);
        }

        while (_openers.Count > 0 && _map.CloserOf(_openers.Peek()) < token)
            _openers.Pop();
        return _openers.Count > 0 ? _openers.Peek() : -1;
    }

    private bool IsLeft(int token) => _positions[token] >= 0 && IsValue(token);

    private bool IsValue(int token) => _map.KindOf(token) is (>= TokenKind.Number and <= TokenKind.False)
        or TokenKind.Pass or TokenKind.Break or TokenKind.Continue or TokenKind.Return or TokenKind.Raise;
}
