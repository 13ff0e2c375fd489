namespace PyAst.Generator.Reading;

internal enum AsdlTokenKind
{
    Name,
    Symbol,
    Text,

    /// <summary>What ASDL does not have. It is reported, and never reaches the parser.</summary>
    Stray,
    End,
}

/// <summary>A token with the comments that belong to it: those above its line, and the one that ends it.</summary>
internal sealed record AsdlToken(AsdlTokenKind Kind, string Text, AsdlPlace Place)
{
    /// <summary>Shared by the tokens of a line, so that the first definition there can take them.</summary>
    public required List<string> Comments { get; init; }

    public bool Is(string text) => Kind != AsdlTokenKind.Text && Text == text;
}

/// <summary>Splits ASDL text into tokens, and leaves out its views.</summary>
internal sealed class Lexer(string text, string path, ProblemList problems)
{
    public const int MaxNameLength = 100;

    private readonly List<AsdlToken> _tokens = [];
    private List<string> _comments = [];
    private int _index, _line, _lineStart;
    private bool _lineHasName, _lineIsBlank = true, _hasViews;

    public static List<AsdlToken> Split(string text, string path, ProblemList problems, out bool hasViews)
    {
        var lexer = new Lexer(text, path, problems);
        List<AsdlToken> tokens = lexer.ReadAll();
        hasViews = lexer._hasViews;
        if (Dialects.FindForeign(tokens) is { } foreign)
            problems.KeepOnly(foreign);
        foreach (AsdlToken stray in tokens.Where(token => token.Kind == AsdlTokenKind.Stray))
            problems.Add(Rules.Syntax, stray.Place, Complaint(stray.Text[0]));
        tokens.RemoveAll(token => token.Kind == AsdlTokenKind.Stray);
        return tokens;
    }

    private static string Complaint(char first) => first switch
    {
        '"' => "The string is not closed on its line",
        '_' or (>= '0' and <= '9') => "A name starts with a letter",
        '/' or '-' => $"Unexpected '{first}'; a comment starts with '--' or '#'",
        > ' ' and <= '~' => $"Unexpected '{first}'",
        _ => $"Unexpected character U+{(int)first:X4}",
    };

    private List<AsdlToken> ReadAll()
    {
        while (_index < text.Length)
        {
            int start = _index;
            char first = text[_index++];
            if (TryEndLine(first) || char.IsWhiteSpace(first) || first == '\uFEFF')
                continue;

            _lineIsBlank = false;
            if (first == '#' || (first == '-' && Accept('-')))
            {
                Skip(static c => c is not ('\n' or '\r'));
                _comments.Add(text.Substring(start, _index - start).TrimStart(first).Trim());
            }
            else if (first == '{' && _tokens is [.., { Text: "view" } view, { Kind: AsdlTokenKind.Name }])
            {
                SkipView(view);
            }
            else
            {
                Add(Scan(first), start);
            }
        }
        Add(AsdlTokenKind.End, _index);
        return _tokens;
    }

    private bool TryEndLine(char current)
    {
        if (current is not ('\n' or '\r'))
            return false;
        _ = current == '\r' && Accept('\n');
        if (_lineHasName || _lineIsBlank)
            _comments = [];
        (_line, _lineStart, _lineHasName, _lineIsBlank) = (_line + 1, _index, false, true);
        return true;
    }

    private void SkipView(AsdlToken view)
    {
        _tokens.RemoveRange(_tokens.Count - 2, 2);
        int end = Views.FindEnd(text, _index);
        if (end < 0)
            problems.Add(Rules.Syntax, view.Place, "The view is not closed");
        else if (!_hasViews)
            problems.Add(Rules.ViewSkipped, view.Place, "The file's views are for other tools, and are skipped");
        _hasViews = true;
        while (_index < (end < 0 ? text.Length : end))
            TryEndLine(text[_index++]);
        _comments = [];
    }

    private void Add(AsdlTokenKind kind, int start)
    {
        var place = new AsdlPlace(path, start, _index - start, _line, start - _lineStart);
        if (kind == AsdlTokenKind.Name && place.Length > MaxNameLength)
            problems.Add(Rules.Syntax, place, $"A name may have at most {MaxNameLength} characters");
        string spelling = text.Substring(start, Math.Min(place.Length, MaxNameLength));
        _tokens.Add(new AsdlToken(kind, spelling, place) { Comments = _comments });
        _lineHasName |= kind == AsdlTokenKind.Name;

        // asdlGen writes the name of an outermost module as <Top>.
        if (_tokens is [.., { Text: "module" }, { Text: "<" }, { Kind: AsdlTokenKind.Name }, { Text: ">" }])
        {
            _tokens.RemoveAt(_tokens.Count - 1);
            _tokens.RemoveAt(_tokens.Count - 2);
        }
    }

    private AsdlTokenKind Scan(char first)
    {
        if (first is '=' or '|' or '(' or ')' or '{' or '}' or ',' or '?' or '*' or '.')
            return AsdlTokenKind.Symbol;
        if (char.IsLetter(first))
        {
            Skip(static c => char.IsLetterOrDigit(c) || c == '_');
            return AsdlTokenKind.Name;
        }
        if (first == '"')
        {
            Skip(static c => c is not ('"' or '\n' or '\r'));
            return Accept('"') ? AsdlTokenKind.Text : AsdlTokenKind.Stray;
        }
        Skip(c => c == first || char.IsDigit(c) || char.IsLowSurrogate(c));
        return AsdlTokenKind.Stray;
    }

    private bool Accept(char expected)
    {
        bool found = _index < text.Length && text[_index] == expected;
        _index += found ? 1 : 0;
        return found;
    }

    private void Skip(Func<char, bool> accepts)
    {
        while (_index < text.Length && accepts(text[_index]))
            _index++;
    }
}
