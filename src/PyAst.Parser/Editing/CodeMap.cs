using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Editing;

/// <summary>The first and last of a run of tokens. It is empty if the last comes before the first.</summary>
internal readonly record struct Extent(int First, int Last)
{
    public bool IsEmpty => Last < First;
}

/// <summary>Where things are in a source: its tokens less the layout, and which of them each parsed node has.</summary>
internal sealed partial class CodeMap
{
    private readonly SourceLines _lines;
    private readonly Baseline _baseline;
    private readonly Entry[] _entries;
    private readonly int[] _starts;
    private readonly int[] _commentStarts;

    /// <summary>The string literals that span lines, whose lines must not be indented.</summary>
    private readonly List<int> _stringStarts = [], _stringEnds = [];

    public CodeMap(ParsedSource source, Baseline baseline)
    {
        (_lines, _baseline, Comments) = (source.Lines, baseline, source.Comments);
        _commentStarts = [.. Comments.Select(comment => comment.Span.Start)];
        _entries = Read(source.Tokens, out int indented);
        _starts = Array.ConvertAll(_entries, entry => entry.Token.Span.Start);
        NewLine = _lines.LineCount > 1 ? Text[_lines.EndOf(1).._lines.StartOf(2)] : "\n";
        IndentUnit = indented >= 0 && IndentOf(indented) is { Length: > 0 } unit ? unit : "    ";
    }

    public string Text => _lines.Text;

    public IReadOnlyList<PythonToken> Comments { get; }

    /// <summary>The file's first line end.</summary>
    public string NewLine { get; }

    /// <summary>The indentation of the file's first block.</summary>
    public string IndentUnit { get; }

    public PythonToken this[int token] => _entries[token].Token;

    public int StartOf(int token) => token < _starts.Length ? _starts[token] : Text.Length;

    public int EndOf(int token) => token < 0 ? 0 : this[token].Span.End;

    public bool Is(int token, string text) => (uint)token < _entries.Length && this[token].Span.Length == text.Length
        && string.CompareOrdinal(Text, _starts[token], text, 0, text.Length) == 0;

    /// <summary>How many brackets are open before a token.</summary>
    public int DepthOf(int token) => _entries[token].Depth;

    /// <summary>Whether tokens run over several lines that only a bracket around them can join.</summary>
    public bool NeedsBrackets(Extent extent) => _entries[extent.First].NextBreak < extent.Last;

    public bool IsBracketed(Extent extent) => !extent.IsEmpty && _entries[extent.First].Closer == extent.Last;

    /// <summary>The first token that starts at or after an offset.</summary>
    public int TokenFrom(int offset) => FirstFrom(_starts, offset);

    /// <summary>The first comment that starts at or after an offset.</summary>
    public int CommentFrom(int offset) => FirstFrom(_commentStarts, offset);

    public bool HasComment(int start, int end) => CommentFrom(start) < CommentFrom(end);

    public bool IsInString(int offset)
    {
        int index = _stringStarts.BinarySearch(offset);
        return index < -1 && offset < _stringEnds[~index - 1];
    }

    /// <summary>A parsed node's tokens, less its decorators and the parentheses around it.</summary>
    public Extent TokensOf(int origin)
    {
        PythonNode twin = _baseline.Twins[origin];
        if (twin.GetRange() is { IsComplete: true } range)
        {
            SourceSpan span = _lines.SpanOf(range);
            int last = TokenFrom(span.End) - 1;
            // A compound statement's range takes in a semicolon after its last statement.
            return new Extent(TokenFrom(span.Start), span.Length > 0 && Is(last, ";") ? last - 1 : last);
        }

        if (twin is Arguments)
            return ParametersOf(_baseline.ParentOf(origin));
        if (twin is Mod or TypeIgnore)
            return new Extent(0, twin is Mod ? _entries.Length - 1 : -1);

        int first = OuterTokensOf(_baseline.ChildrenOf(origin).First()).First;
        int keywords = twin switch
        {
            Comprehension loop => 1 + loop.IsAsync,
            MatchCase => StartsLine(first) ? 0 : 1,
            _ => 0,
        };
        return new Extent(first - keywords, OuterTokensOf(_baseline.ChildrenOf(origin).Last()).Last);
    }

    /// <summary>A parsed node's tokens, with its decorators and the parentheses that only group it.</summary>
    public Extent OuterTokensOf(int origin)
    {
        Extent extent = TokensOf(origin);
        PythonNode twin = _baseline.Twins[origin];
        if (Suites.IsDefinition(twin) && Suites.Of(twin)!.Decorators is [PythonNode decorator, ..])
            return extent with { First = _entries[TokensOf(_baseline.OriginOf(decorator)).First].LineFirst };
        if (twin is not (Expr or Pattern) || extent.IsEmpty || _baseline.IsStringPart(origin))
            return extent;

        int parent = _baseline.ParentOf(origin);
        while (Is(extent.First - 1, "(") && _entries[extent.First - 1].Closer == extent.Last + 1
            && !ClosesOwnList(parent, extent.Last + 1))
        {
            extent = new Extent(extent.First - 1, extent.Last + 1);
        }

        return extent;
    }

    private static int FirstFrom(int[] starts, int offset)
    {
        int index = Array.BinarySearch(starts, offset);
        return index >= 0 ? index : ~index;
    }

    /// <summary>Whether a parenthesis after a child is the parent's, or lies outside the parent.</summary>
    private bool ClosesOwnList(int parent, int closer) => _baseline.Twins[parent] switch
    {
        Expr.Call or Pattern.MatchClass => closer >= TokensOf(parent).Last,
        Pattern.MatchValue => true,
        Stmt.ClassDef => closer > TokensOf(parent).First && Is(closer + 1, ":") && DepthOf(closer + 1) == 0,
        _ => false,
    };

    private Extent ParametersOf(int function)
    {
        Extent whole = TokensOf(function);
        if (_baseline.Twins[function] is Expr.Lambda lambda)
            return new Extent(whole.First + 1, OuterTokensOf(_baseline.OriginOf(lambda.Body)).First - 2);
        for (int token = whole.First; token < whole.Last; token = Math.Max(token, _entries[token].Closer) + 1)
        {
            if (Is(token, "("))
                return new Extent(token + 1, Math.Max(_entries[token].Closer - 1, token));
        }

        return new Extent(whole.First, whole.First - 1);
    }

    private Entry[] Read(IReadOnlyList<PythonToken> tokens, out int firstIndented)
    {
        firstIndented = -1;
        var entries = new Entry[tokens.Count];
        var brackets = new Stack<int>();
        int count = 0, lineFirst = 0, strings = 0;
        PythonToken? opening = null;
        bool opens = false;
        foreach (PythonToken token in tokens)
        {
            switch (token.Kind)
            {
                case PythonTokenKind.Newline or PythonTokenKind.EndMarker:
                    for (; lineFirst < count; lineFirst++)
                        (entries[lineFirst].LineLast, entries[lineFirst].LineEnd) = (count - 1, token.Span.Start);
                    brackets.Clear();
                    strings = 0;
                    continue;
                case PythonTokenKind.Nl when lineFirst < count:
                    entries[count - 1].EndsLine = true;
                    continue;
                case PythonTokenKind.Nl or PythonTokenKind.Comment or PythonTokenKind.Indent or PythonTokenKind.Dedent:
                    opens |= token.Kind == PythonTokenKind.Indent;
                    continue;
                case PythonTokenKind.FStringStart or PythonTokenKind.TStringStart:
                    opening = strings++ == 0 ? token : opening;
                    break;
                case PythonTokenKind.FStringEnd or PythonTokenKind.TStringEnd when --strings == 0:
                    NoteString(opening!, token);
                    break;
                case PythonTokenKind.String or PythonTokenKind.Error when strings == 0:
                    NoteString(token, token);
                    break;
            }

            if (token.Span.Length == 0)
                continue;
            entries[count] = new() { Token = token, Depth = brackets.Count, Closer = -1, LineFirst = lineFirst };
            firstIndented = opens && firstIndented < 0 ? count : firstIndented;
            char symbol = token.Kind == PythonTokenKind.Operator ? Text[token.Span.Start] : ' ';
            if (symbol is '(' or '[' or '{')
                brackets.Push(count);
            else if (symbol is ')' or ']' or '}' && brackets.Count > 0)
                entries[brackets.Pop()].Closer = count;
            count++;
        }

        Array.Resize(ref entries, count);
        for (int token = count - 1; token >= 0; token--)
        {
            ref Entry entry = ref entries[token];
            entry.NextBreak = entry.Closer >= 0 ? entries[entry.Closer].NextBreak
                : entry.EndsLine || token == count - 1 ? token
                : entries[token + 1].NextBreak;
        }

        return entries;
    }

    private void NoteString(PythonToken first, PythonToken last)
    {
        if (first.Lineno == last.EndLineno)
            return;
        _stringStarts.Add(first.Span.Start);
        _stringEnds.Add(last.Span.End);
    }

    private struct Entry
    {
        public PythonToken Token;
        public int Depth;

        /// <summary>For an opening bracket, the token that closes it.</summary>
        public int Closer;

        /// <summary>The first and last token of its logical line, and the offset of that line's line end.</summary>
        public int LineFirst, LineLast, LineEnd;

        /// <summary>The next token that ends a line, not counting those in brackets that open from here on.</summary>
        public int NextBreak;

        /// <summary>Whether a line ends after it, inside brackets.</summary>
        public bool EndsLine;
    }
}
