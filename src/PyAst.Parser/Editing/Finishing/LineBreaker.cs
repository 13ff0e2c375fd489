using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Breaks the new and changed brackets on lines that are too long, with one item a line.</summary>
/// <param name="map">The tokens of the new text.</param>
/// <param name="draft">Which parts of that are untouched.</param>
/// <param name="width">The most columns that a line's code may take.</param>
/// <param name="unit">One step of indentation.</param>
internal sealed class LineBreaker(CodeMap map, Draft draft, int width, string unit)
{
    private const int TabWidth = 4;

    private readonly Margins _margins = new(map);

    /// <summary>By token: what now stands in the gap before it, and what is added directly after it.</summary>
    private readonly Dictionary<int, string> _before = [], _after = [];

    /// <summary>The brackets over several lines that have been looked at as a whole.</summary>
    private readonly HashSet<int> _tried = [];

    /// <summary>Whether a text has any line for <see cref="Break"/> to look at. It needs no tokens.</summary>
    public static bool MayBreak(Draft draft, int width)
    {
        string text = draft.Text;
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and int length ? start + length : text.Length;
            if ((text[start] == '\t' || end - start > width) && !draft.IsUntouched(start, end))
                return true;
        }

        return false;
    }

    public List<SourceEdit> Break()
    {
        var openers = new Stack<int>();
        for (int first = 0, next; first < map.Count; first = next)
        {
            while (openers.Count > 0 && map.CloserOf(openers.Peek()) <= first)
                openers.Pop();
            int end = map.LineEndAt(map.StartOf(first)), list = -1;
            for (next = first; next < map.Count && map.StartOf(next) < end;)
            {
                while (openers.Count > 0 && map.CloserOf(openers.Peek()) <= next)
                    openers.Pop();
                if (list < 0 && openers.Count > 0 && map.Is(next, ",") && map.StartOf(next + 1) < end)
                    list = openers.Peek();
                bool staysOpen = map.CloserOf(next) >= 0 && map.StartOf(map.CloserOf(next)) > end;
                if (staysOpen)
                    openers.Push(next);
                next = staysOpen ? next + 1 : Math.Min(BracketItems.After(map, next), map.Count);
            }

            if (_margins.FollowsBreak(first) && map.EndOf(next - 1) <= end)
                next = BreakLine(new Extent(first, next - 1), list);
        }

        IEnumerable<SourceEdit> after =
            _after.Select(each => new SourceEdit(new SourceSpan(map.EndOf(each.Key), 0), each.Value));
        IEnumerable<SourceEdit> before = _before.Select(each => new SourceEdit(
            new SourceSpan(map.EndOf(each.Key - 1), map.StartOf(each.Key) - map.EndOf(each.Key - 1)), each.Value));
        return [.. after.Concat(before).OrderBy(edit => edit.Span.Start)];
    }

    /// <summary>Returns the first token that has not been dealt with.</summary>
    /// <param name="line">The tokens of a line.</param>
    /// <param name="list">A bracket over several lines that has more than one item on this one, or -1.</param>
    private int BreakLine(Extent line, int list)
    {
        string indent = map.IndentAt(map.StartOf(line.First));
        if (WidthOf(indent, line) <= width || IsUntouched(line))
            return line.Last + 1;
        if (list >= 0 && _tried.Add(list) && IsPlainList(list, map.CloserOf(list)))
        {
            Spread(list, map.IndentAt(map.StartOf(list)), takesComma: true);
            return map.CloserOf(list);
        }

        if (FirstImportedName(line) is { } name)
        {
            _after[name - 1] = " (";
            WriteParts(BracketItems.Of(map, name, line.Last), indent + unit, takesComma: true);
            _after[line.Last] += map.NewLine + indent + ")";
        }
        else
        {
            Fit(line, indent, suffix: 0);
        }

        return line.Last + 1;
    }

    /// <summary>
    /// For a line that is all of a <c>from</c> import with no parentheses, the token after <c>import</c>.
    /// </summary>
    private int? FirstImportedName(Extent line)
    {
        if (map.LineOf(line.First) != line
            || !(map.Is(line.First, "from") || (map.Is(line.First, "lazy") && map.Is(line.First + 1, "from"))))
        {
            return null;
        }

        int[] tokens = [.. Enumerable.Range(line.First, line.Last - line.First + 1)];
        return Array.Exists(tokens, token => map.TextOf(token) is "(" or "*" or ";")
            ? null
            : Array.Find(tokens, token => map.Is(token - 1, "import")) is > 0 and int name ? name : null;
    }

    /// <summary>
    /// Breaks brackets from left to right until the tokens fit. Brackets nest no deeper than Python allows.
    /// </summary>
    private void Fit(Extent line, string indent, int suffix)
    {
        int parameters = ParametersOf(line.First);
        while (WidthOf(indent, line) + suffix > width && Pick(line, indent, parameters) is { } opener)
        {
            Spread(opener, indent, takesComma: opener == parameters || map.Is(opener - 1, "import"));
            line = line with { First = map.CloserOf(opener) };
        }
    }

    /// <summary>If a function starts at a token, the parenthesis that opens its parameters; else -1.</summary>
    private int ParametersOf(int token)
    {
        int name = map.Is(token, "async") ? token + 2 : token + 1;
        return !map.Is(name - 1, "def") ? -1 : map.Is(name + 1, "[") ? map.CloserOf(name + 1) + 1 : name + 1;
    }

    /// <summary>
    /// The last bracket that opens within the width, or else the first; of a function, its parameters.
    /// </summary>
    private int? Pick(Extent line, string indent, int parameters)
    {
        int? picked = null;
        for (int token = line.First; token <= line.Last;)
        {
            int closer = map.CloserOf(token);
            bool fits = WidthOf(indent, line with { Last = token }) <= width;
            if (!fits && picked is not null)
                break;

            // A short subscript or an assignment's target is not what makes the line long.
            if (fits && map.Is(token, "="))
                picked = null;
            if (closer > token + 1 && closer <= line.Last && !IsUntouched(new Extent(token, closer))
                && !(IsSubscript(token) && WidthOf(indent, line with { Last = closer }) <= width))
            {
                picked = token;
                if (token == parameters)
                    break;
            }

            token = closer > line.Last ? token + 1 : BracketItems.After(map, token);
        }

        return picked;
    }

    private void Spread(int opener, string indent, bool takesComma)
    {
        int closer = map.CloserOf(opener);
        var items = BracketItems.Of(map, opener + 1, closer - 1);
        var content = new Extent(opener + 1, closer - 1);
        if (!items.IsList && WidthOf(indent + unit, content) <= width)
            items = items with { Parts = [content] };
        WriteParts(items, indent + unit, takesComma || items.IsList);
        _before[closer] = map.NewLine + indent;
    }

    private void WriteParts(BracketItems items, string indent, bool takesComma)
    {
        foreach (Extent part in items.Parts)
        {
            bool addsComma = takesComma && !map.Is(part.Last, ",");
            _before[part.First] = map.NewLine + indent;
            if (addsComma)
                _after[part.Last] = ",";
            Fit(part, indent, addsComma ? 1 : 0);
        }
    }

    /// <summary>Whether brackets hold no comment, and only items that fit on one line each.</summary>
    private bool IsPlainList(int opener, int closer) => !map.HasComment(map.EndOf(opener), map.StartOf(closer))
        && BracketItems.Of(map, opener + 1, closer - 1) is { IsList: true } items
        && !items.Parts.Exists(_margins.SpansLines);

    private bool IsSubscript(int token) => map.Is(token, "[") && token > 0 && map.EndOf(token - 1) == map.StartOf(token)
        && (map.KindOf(token - 1) < TokenKind.LeftParen || map.TextOf(token - 1) is ")" or "]");

    private bool IsUntouched(Extent tokens) => draft.IsUntouched(map.StartOf(tokens.First), map.EndOf(tokens.Last));

    private int WidthOf(string indent, Extent tokens) =>
        indent.Sum(space => space == '\t' ? TabWidth : 1) + map.EndOf(tokens.Last) - map.StartOf(tokens.First);
}
