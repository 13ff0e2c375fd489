using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Documents;

/// <summary>The first and last of a run of tokens. It is empty if the last comes before the first.</summary>
internal readonly record struct Extent(int First, int Last)
{
    public bool IsEmpty => Last < First;
}

/// <summary>
/// A document's tokens less the layout, numbered from 0, with their brackets, logical lines and comments.
/// </summary>
internal sealed partial class CodeMap
{
    private const int MostStepsWithoutTable = 64, MostCharsWithoutTable = 256;

    private readonly Document _document;
    private readonly SourceLines _lines;
    private readonly RawToken[] _raw;
    private readonly Entry[] _entries;

    /// <summary>
    /// For each logical line, its first token and the offset of its line end; then one for the file's end.
    /// </summary>
    private readonly List<(int First, int End)> _logicalLines = [];

    /// <summary>The first token that opens a block, or -1.</summary>
    private int _firstIndented = -1;

    public CodeMap(Document document)
    {
        (_document, _lines, _raw) = (document, document.Lines, document.RawTokens);
        _entries = new Entry[_raw.Length];
        Read();
    }

    public string Text => _lines.Text;

    public int Count { get; private set; }

    public PythonToken[] Comments => _document.Comments;

    /// <summary>The file's first line end.</summary>
    public string NewLine => field ??= _lines.LineCount > 1 ? Text[_lines.EndOf(1).._lines.StartOf(2)] : "\n";

    /// <summary>The indentation of the file's first block.</summary>
    public string IndentUnit =>
        field ??= _firstIndented >= 0 && IndentOf(_firstIndented) is [_, ..] unit ? unit : "    ";

    private NodeExtents Extents => field ??= new NodeExtents(this, _document.Nodes, _lines);

    /// <summary>
    /// For each token, the next that ends a line, not counting those in brackets that open from there on.
    /// </summary>
    private int[] NextBreaks => field ??= FindBreaks();

    /// <summary>The string literals that span lines, whose lines must not be indented.</summary>
    private List<SourceSpan> LongStrings => field ??= FindLongStrings();

    /// <summary>A new object for a token. The members below cost less.</summary>
    public PythonToken this[int token] =>
        new(_lines, Raw(token).PublicKind, Raw(token).Span, _lines.LineOf(StartOf(token)));

    /// <summary><see cref="TokenKind.EndOfFile"/> for an index on either side of the tokens.</summary>
    public TokenKind KindOf(int token) => (uint)token < (uint)Count ? Raw(token).Kind : TokenKind.EndOfFile;

    public int StartOf(int token) => token < Count ? Raw(token).Start : Text.Length;

    public int EndOf(int token) => token < 0 ? 0 : Raw(token).Span.End;

    public SourceSpan SpanOf(Extent tokens) =>
        tokens.IsEmpty
            ? new(EndOf(tokens.Last), 0)
            : new(StartOf(tokens.First), EndOf(tokens.Last) - StartOf(tokens.First));

    public string TextOf(int token) => Text[StartOf(token)..EndOf(token)];

    public bool Is(int token, string text) => (uint)token < (uint)Count && Raw(token).Span.Length == text.Length
        && string.CompareOrdinal(Text, StartOf(token), text, 0, text.Length) == 0;

    /// <summary>How many brackets are open before a token.</summary>
    public int DepthOf(int token) => _entries[token].Depth;

    /// <summary>For an opening bracket, the token that closes it; else -1.</summary>
    public int CloserOf(int token) => _entries[token].Closer;

    /// <summary>Whether tokens run over several lines that only a bracket around them can join.</summary>
    public bool NeedsBrackets(Extent extent)
    {
        // Few extents have many tokens outside brackets, so few files need the table.
        int token = extent.First;
        for (int steps = 0; token < extent.Last && steps < MostStepsWithoutTable; steps++)
        {
            if (CloserOf(token) < 0 && EndsLine(token))
                return true;
            token = Math.Max(CloserOf(token), token + 1);
        }

        return token < extent.Last && NextBreaks[token] < extent.Last;
    }

    public bool IsBracketed(Extent extent) => !extent.IsEmpty && CloserOf(extent.First) == extent.Last;

    /// <summary>The first token that starts at or after an offset.</summary>
    public int TokenFrom(int offset)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Raw(middle).Start < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The first comment that starts at or after an offset.</summary>
    public int CommentFrom(int offset) =>
        Sorted.CountBefore(Comments, offset, static (comment, at) => comment.Span.Start < at);

    public bool HasComment(int start, int end) => start < end
        && (end - start > MostCharsWithoutTable || Text.AsSpan(start, end - start).IndexOf('#') >= 0)
        && CommentFrom(start) < CommentFrom(end);

    public bool IsInString(int offset) =>
        Sorted.CountBefore(LongStrings, offset, static (text, at) => text.Start < at) is > 0 and int count
        && offset < LongStrings[count - 1].End;

    /// <summary>A parsed node's tokens, less its decorators and the parentheses around it.</summary>
    public Extent TokensOf(int origin) => Extents.Of(origin);

    /// <summary>A parsed node's tokens, with its decorators and the parentheses that only group it.</summary>
    public Extent OuterTokensOf(int origin) => Extents.OuterOf(origin);

    private ref readonly RawToken Raw(int token) => ref _raw[_entries[token].Raw];

    private void Read()
    {
        var brackets = new Stack<int>();
        int count = 0, lineFirst = 0;
        for (int index = 0; index < _raw.Length; index++)
        {
            ref readonly RawToken token = ref _raw[index];
            if (token.IsCode)
            {
                _entries[count] = new Entry(index, _logicalLines.Count, brackets.Count);
                if (token.Kind.IsOpener())
                    brackets.Push(count);
                else if (token.Kind.IsCloser() && brackets.Count > 0)
                    _entries[brackets.Pop()].Closer = count;
                count++;
            }
            else if (token.Kind is TokenKind.Newline or TokenKind.EndOfFile && lineFirst < count)
            {
                _logicalLines.Add((lineFirst, token.Start));
                lineFirst = count;
                brackets.Clear();
            }
            else if (token.Kind == TokenKind.Indent && _firstIndented < 0)
            {
                _firstIndented = count;
            }
        }

        _logicalLines.Add((Count = count, Text.Length));
    }

    private int[] FindBreaks()
    {
        int[] breaks = new int[Count];
        for (int token = Count - 1; token >= 0; token--)
        {
            breaks[token] =
                CloserOf(token) >= 0 ? breaks[CloserOf(token)] : EndsLine(token) ? token : breaks[token + 1];
        }

        return breaks;
    }

    private bool EndsLine(int token) =>
        token == Count - 1 || (HasBareLineEnd(EndOf(token), StartOf(token + 1)) && !StartsLine(token + 1));

    /// <summary>Whether a gap between tokens has a line end that no backslash joins.</summary>
    private bool HasBareLineEnd(int start, int end)
    {
        for (int offset = start; offset < end; offset++)
        {
            if (Text[offset] is '#' or '\n' or '\r')
                return true;
            if (Text[offset] == '\\')
                offset = NextLineAt(offset) - 1;
        }

        return false;
    }

    private List<SourceSpan> FindLongStrings()
    {
        List<SourceSpan> found = [];
        int open = 0, start = 0;
        foreach (ref readonly RawToken token in _raw.AsSpan())
        {
            if (token.Kind > TokenKind.StringEnd)
                continue;
            start = open == 0 ? token.Start : start;
            open = token.Kind switch
            {
                TokenKind.Newline => 0,
                TokenKind.FStringStart or TokenKind.TStringStart => open + 1,
                TokenKind.StringEnd => open - 1,
                _ => open,
            };
            if (open == 0 && token.Kind is TokenKind.StringEnd or TokenKind.String or TokenKind.Error
                && Text.AsSpan(start, token.End - start).IndexOfAny('\n', '\r') >= 0)
            {
                found.Add(new SourceSpan(start, token.End - start));
            }
        }

        return found;
    }

    private struct Entry(int raw, int line, int depth)
    {
        public readonly int Raw = raw, Line = line, Depth = depth;
        public int Closer = -1;
    }
}
