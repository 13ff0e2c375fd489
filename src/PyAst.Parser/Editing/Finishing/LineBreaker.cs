using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Breaks new and changed code on lines that are too long: in brackets, or before operators.</summary>
/// <param name="map">The tokens of the new text.</param>
/// <param name="draft">Which parts of that are untouched.</param>
/// <param name="width">The most columns that a line's code may take.</param>
/// <param name="file">The source, whose line ends and indentation the new lines get.</param>
internal sealed class LineBreaker(CodeMap map, Draft draft, int width, CodeMap file)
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
            WriteParts(BracketItems.Of(map, name, line.Last), indent + file.IndentUnit, takesComma: true);
            AddAfter(line.Last, file.NewLine + indent + ")");
        }
        else if (FindToWrap(line, indent) is { } value)
        {
            _after[value.First - 1] = " (";
            WriteParts(new BracketItems([value], IsList: false), indent + file.IndentUnit, takesComma: false);
            AddAfter(value.Last, file.NewLine + indent + ")");
        }
        else
        {
            bool isInBrackets = map.DepthOf(line.First) > 0 && IsOneItem(line);
            Fit(line, indent, suffix: 0, isInBrackets);
        }

        return line.Last + 1;
    }

    /// <summary>Whether the brackets in some tokens are closed in them, and no comma stands before the last.</summary>
    private bool IsOneItem(Extent line)
    {
        int token = line.First;
        while (token <= line.Last && !map.KindOf(token).IsCloser() && (token == line.Last || !map.Is(token, ",")))
            token = BracketItems.After(map, token);
        return token == line.Last + 1;
    }

    /// <summary>The expression of a statement that needs parentheses of its own to be broken, if any does.</summary>
    private Extent? FindToWrap(Extent line, string indent)
    {
        if (map.LineOf(line.First) != line || OperatorBreaks.ValueOf(map, line) is not { } value || IsUntouched(value)
            || OperatorBreaks.Of(map, value) is not { Parts.Count: > 1 } breaks)
        {
            return null;
        }

        if (breaks.Parts.Count > 2)
            return value;

        // With one operator, and a bracket at either end of the value, a bracket is broken if the rest then fits.
        int closer = map.CloserOf(value.First), opener = value.First;
        while (BracketItems.After(map, opener) <= value.Last)
            opener = BracketItems.After(map, opener);
        bool breaksFirst = closer > value.First + 1 && !IsUntouched(new Extent(value.First, closer))
            && WidthOf(indent, line with { First = closer }) <= width;
        bool breaksLast = map.CloserOf(opener) > opener + 1 && !IsSubscript(opener)
            && Pick(line, indent, -1) is { } picked && WidthOf(indent, line with { Last = picked }) <= width
            && picked >= value.First && WidthOf(indent, line with { First = map.CloserOf(picked) }) <= width;
        return breaksFirst || breaksLast || (breaks.IsChain && Pick(line, indent, -1) is not null) ? null : value;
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
    /// Breaks before the loosest operators, which only code in brackets may, or else brackets from left to right, until
    /// the tokens fit. The recursion is no deeper than the levels of operators in the brackets that Python allows.
    /// </summary>
    private void Fit(Extent line, string indent, int suffix, bool isInBrackets)
    {
        if (isInBrackets && WidthOf(indent, line) + suffix > width && !IsUntouched(line) && StackGuard.HasRoom
            && OperatorBreaks.Of(map, line) is { IsWorthLines: true } breaks)
        {
            foreach (Extent part in breaks.Parts)
            {
                if (part.First > line.First)
                    _before[part.First] = file.NewLine + indent;
                Fit(part, indent, part.Last == line.Last ? suffix : 0, isInBrackets);
            }

            return;
        }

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
        if (!items.IsList && WidthOf(indent + file.IndentUnit, content) <= width)
            items = items with { Parts = [content] };
        WriteParts(items, indent + file.IndentUnit, takesComma || items.IsList);
        _before[closer] = file.NewLine + indent;
    }

    private void WriteParts(BracketItems items, string indent, bool takesComma)
    {
        foreach (Extent part in items.Parts)
        {
            bool addsComma = takesComma && !map.Is(part.Last, ",");
            _before[part.First] = file.NewLine + indent;
            if (addsComma)
                _after[part.Last] = ",";
            Fit(part, indent, addsComma ? 1 : 0, isInBrackets: true);
        }
    }

    private void AddAfter(int token, string text) =>
        _after[token] = _after.TryGetValue(token, out string? earlier) ? earlier + text : text;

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
