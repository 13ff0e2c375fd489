using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Tokenizing;

/// <summary>
/// Turns a <see cref="PaddedSource"/> into tokens, all at once. It never throws on bad input: it ends with an
/// <see cref="TokenKind.Error"/> token, and the parser decides when CPython would have met it.
/// </summary>
/// <remarks>
/// Each <c>Scan…</c> method takes the offset at which it starts and returns the next, or <see cref="Stop"/>.
/// </remarks>
internal sealed partial class Tokenizer
{
    /// <summary>The most brackets that CPython lets be open.</summary>
    public const int MaxBrackets = 200;

    private const int Stop = -1;

    /// <summary>The last token is repeated this often, so that the parser can peek without checking.</summary>
    private const int Sentinels = 4;

    private const int LinesBetweenCancellationChecks = 4096;

    private readonly int[] _openers = new int[MaxBrackets];
    private Token[] _tokens = new Token[256];
    private byte[] _text = [];
    private int _length;
    private int _count;
    private int _line;
    private int _lineStart;
    private int _brackets;
    private TokenizerSettings _settings;
    private ScanExtent _reach;

    /// <summary>From this line on, a line end needs more than the usual handling.</summary>
    private int _attentionLine;

    public Token[] Tokens => _tokens;

    /// <summary>How many of <see cref="Tokens"/> there are, up to the end of the file or the error.</summary>
    public int Count => _count;

    /// <summary>What the <see cref="TokenKind.Error"/> token stands for.</summary>
    public Fault? Fault { get; private set; }

    public FaultRank FaultRank { get; private set; }

    /// <summary>
    /// The error for the innermost bracket that was open when the tokenizer failed outside an f-string.
    /// </summary>
    public Fault? UnclosedBracket { get; private set; }

    /// <summary>The warnings of the tokenizer, and then of the parser. One may be listed twice.</summary>
    public List<PendingWarning> Warnings { get; } = [];

    public List<TypeIgnore> TypeIgnores { get; } = [];

    public void Run(PaddedSource source, TokenizerSettings settings)
    {
        Begin(source, settings, ScanExtent.File);
        ScanTokens(ScanIndentation(0));
        AddSentinels();
    }

    /// <summary>Tokenizes part of a text, from a token's start up to the offset <paramref name="end"/>.</summary>
    public void RunRange(PaddedSource source, TokenizerSettings settings, Spot start, int end, ScanExtent reach)
    {
        Begin(source, settings, reach);
        (_line, _lineStart, _length) = (start.Line, start.Offset - start.Column, end);

        // Every scan stops at a zero.
        byte next = _text[end];
        _text[end] = 0;
        try
        {
            ScanTokens(start.Offset);
            AddSentinels();
        }
        finally
        {
            _text[end] = next;
        }
    }

    /// <summary>Lets go of what belongs to the caller.</summary>
    public void Clear()
    {
        Warnings.Clear();
        TypeIgnores.Clear();
        _settings = default;
        Fault = UnclosedBracket = null;
    }

    private void Begin(PaddedSource source, TokenizerSettings settings, ScanExtent reach)
    {
        Clear();
        settings.Cancellation.ThrowIfCancellationRequested();
        (_text, _length, _settings) = (source.Bytes, source.Length, settings);
        _count = _lineStart = _brackets = _indentCount = _stringCount = _joinedLine = 0;
        (_line, _reach, _attentionLine) = (1, reach, 0);
        (ReadsFields, _skipsAfterLine) = (true, false);
    }

    private void AddSentinels()
    {
        Token last = _tokens[_count - 1];
        for (int index = 0; index < Sentinels; index++)
            Next() = last;
        _count -= Sentinels;
    }

    private void ScanTokens(int offset)
    {
        byte[] text = _text;
        while (offset != Stop)
        {
            // Whether one space comes next is a coin toss, so it is skipped without a branch.
            offset += text[offset] == ' ' ? 1 : 0;
            int start = offset;
            byte first = text[start];
            Lead lead = Lexicon.LeadOf(first);
            if (lead == Lead.Letter)
            {
                offset = Scan.SkipName(text, start);
                if (Lexicon.MayContinueName(text[offset]))
                    offset = ScanPrefixOrName(start, offset);
                else
                    Add(Lexicon.KindOfName(text, start, offset - start), start, offset);
                continue;
            }

            switch (lead)
            {
                case Lead.Comma:
                    Add(TokenKind.Comma, start, ++offset);
                    break;
                case Lead.Dot when !Scan.IsDigit(text[start + 1]) && text[start + 1] != '.':
                    Add(TokenKind.Dot, start, ++offset);
                    break;
                case Lead.Dot:
                    offset = ScanDots(start);
                    break;
                case Lead.Opener:
                    offset = ScanOpener(first, start);
                    break;
                case Lead.Closer:
                    offset = ScanCloser(first, start);
                    break;
                case Lead.Colon when _stringCount > 0 && IsAtTopOfField():
                    offset = ScanFormatSpec(start);
                    break;
                case Lead.Colon or Lead.Operator:
                    TokenKind kind = Lexicon.Operator(text, start, out int length);
                    Add(kind, start, offset += length);
                    break;
                case Lead.Newline:
                    offset = ScanLineEnd(start, start);
                    break;
                case Lead.Comment:
                    offset = ScanTrailingComment(start);
                    break;
                case Lead.Blank:
                    offset = Scan.SkipSpaces(text, start + 1);
                    break;
                case Lead.Quote:
                    offset = ScanString(start, start, TokenTraits.None);
                    break;
                case Lead.Digit:
                    offset = ScanNumber(start);
                    break;
                default:
                    offset = ScanOther(start);
                    break;
            }
        }
    }

    private int ScanDots(int start)
    {
        if (Scan.IsDigit(_text[start + 1]))
            return ScanDecimal(start);
        bool ellipsis = _text[start + 2] == '.';
        return Add(ellipsis ? TokenKind.Ellipsis : TokenKind.Dot, start, start + (ellipsis ? 3 : 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanOpener(byte bracket, int start)
    {
        if (_brackets == MaxBrackets)
            return Fail("too many nested parentheses", start + 1);
        _openers[_brackets++] = _count;
        if (_stringCount > 0)
            _strings[_stringCount - 1].Brackets++;
        return Add(Lexicon.Single(bracket), start, start + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanCloser(byte bracket, int start)
    {
        TokenKind kind = Lexicon.Single(bracket);
        // In the grammar, each closer is declared right after its opener.
        if (_stringCount > 0 || _brackets == 0 || _tokens[_openers[_brackets - 1]].Kind != kind - 1)
            return ScanUnusualCloser(kind, start);
        _brackets--;
        return Add(kind, start, start + 1);
    }

    private int ScanUnusualCloser(TokenKind kind, int start)
    {
        int end = start + 1;
        char closer = (char)_text[start];
        if (_stringCount > 0 && InnermostString.Brackets == 0 && kind == TokenKind.RightBrace)
            return Fail($"{InnermostString.Name}: single '}}' is not allowed", end);

        if (_brackets == 0)
            return _settings.Lenient ? Add(kind, start, end) : Fail($"unmatched '{closer}'", end);

        Token opener = _tokens[_openers[--_brackets]];
        if (opener.Kind != kind - 1 && (!_settings.Lenient || (_reach == ScanExtent.Rows && _stringCount > 0)))
        {
            if (_stringCount > 0 && opener.Kind == TokenKind.LeftBrace && IsAtTopOfField())
                return Fail($"{InnermostString.Name}: unmatched '{closer}'", end);
            string where = opener.Line == _line ? "" : $" on line {opener.Line}";
            char wanted = (char)_text[opener.Start];
            return Fail($"closing parenthesis '{closer}' does not match opening parenthesis '{wanted}'{where}", end);
        }

        return _stringCount > 0 ? ScanCloserInString(kind, start) : Add(kind, start, end);
    }

    private int ScanOther(int start)
    {
        byte first = _text[start];
        return first switch
        {
            0 => ScanEndOfFile(),
            (byte)'\\' => ScanContinuation(start, inIndentation: false),
            >= 0x80 => ScanUnicodeName(start),
            < (byte)' ' or 0x7F => Fail($"invalid non-printable character U+{first:X4}", start + 1),
            _ => Add(TokenKind.Unknown, start, start + 1),
        };
    }

    /// <summary>Adds a token that lies on the current line, and returns its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(TokenKind kind, int start, int end, TokenTraits traits = TokenTraits.None)
    {
        int line = _line, lineStart = _lineStart;
        ref Token token = ref Next();
        token.Line = token.EndLine = line;
        token.Column = start - lineStart;
        token.EndColumn = end - lineStart;
        token.Start = start;
        token.End = end;
        token.Kind = kind;
        token.Traits = traits;
        return end;
    }

    /// <summary>Adds a token that began on <paramref name="line"/>, which may be an earlier one.</summary>
    private int AddSpanning(TokenKind kind, int start, int end, TokenTraits traits, int line, int column)
    {
        Add(kind, start, end, traits);
        ref Token token = ref _tokens[_count - 1];
        (token.Line, token.Column) = (line, column);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Token Next()
    {
        Token[] tokens = _tokens;
        int index = _count++;
        return ref (uint)index < (uint)tokens.Length ? ref tokens[index] : ref Grow();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Token Grow()
    {
        _settings.Cancellation.ThrowIfCancellationRequested();
        int index = _count - 1;

        // Fresh memory costs more than scanning, so the steps aim at the size that the density so far predicts.
        long predicted = (long)index * _length / Math.Max(_tokens[index - 1].End, 1);
        long size = Math.Max(predicted + (predicted / 8), index + (index / 2L));
        while (size > 6L * index)
            size /= 4;
        Array.Resize(ref _tokens, (int)Math.Min(size, int.MaxValue - PaddedSource.Padding));
        return ref _tokens[index];
    }

    /// <summary>Fails at the character that ends at <paramref name="end"/>, on the current line.</summary>
    private int Fail(string message, int end) => Fail(message, _line, end - _lineStart, end - _lineStart);

    private int Fail(string message, int line, int offset, int endOffset) => Fail(
        new Fault(PythonErrorKind.Syntax, message, line, offset, line, endOffset),
        _stringCount > 0 ? FaultRank.InFormattedString : FaultRank.Overriding);

    private int Fail(Fault fault, FaultRank rank)
    {
        (Fault, FaultRank, UnclosedBracket) = (fault, rank, _stringCount > 0 ? null : NeverClosed());
        Add(TokenKind.Error, _lineStart, _lineStart);
        return Stop;
    }

    private Fault? NeverClosed()
    {
        if (_brackets == 0)
            return null;
        Token opener = _tokens[_openers[_brackets - 1]];
        string message = $"'{(char)_text[opener.Start]}' was never closed";
        return new Fault(PythonErrorKind.Syntax, message, opener.Line, opener.Column + 1, opener.Line, 0);
    }
}
