namespace PyAst.PegCompiler.Reading;

/// <summary>A cursor over a grammar file: words, symbols and embedded C#. It always rests on something.</summary>
internal sealed class GrammarScanner
{
    private readonly string _text;
    private int _position;

    public GrammarScanner(string text)
    {
        _text = text.Replace("\r\n", "\n");
        MoveTo(0);
    }

    public int Line { get; private set; } = 1;

    public char Current => At(_position);

    /// <summary>Declarations start in the first column, and everything else is indented.</summary>
    public bool AtDeclarationOrEnd => Current == '\0' || _position == 0 || _text[_position - 1] == '\n';

    public bool AtEnd => Current == '\0';

    public bool AtWord => IsWordPart(Current);

    /// <summary>Whether no space comes before the cursor, which tells <c>rule(x)</c> from <c>rule (x)</c>.</summary>
    public bool Touches => _position > 0 && !char.IsWhiteSpace(_text[_position - 1]);

    public GrammarException Mistake(string message) => new(message, Line);

    public bool Sees(string symbol) =>
        string.CompareOrdinal(_text, _position, symbol, 0, symbol.Length) == 0
        && !(IsWordPart(symbol[0]) && IsWordPart(At(_position + symbol.Length)));

    public bool Accept(string symbol)
    {
        if (!Sees(symbol))
            return false;
        MoveTo(_position + symbol.Length);
        return true;
    }

    public void Expect(string symbol)
    {
        if (!Accept(symbol))
            throw Mistake($"expected '{symbol}'");
    }

    public string ReadWord() => ReadWhile(IsWordPart, "a name");

    public string ReadType() => ReadWhile(c => IsWordPart(c) || ".<>[]?".Contains(c), "a C# type");

    /// <summary>Reads <c>'text'</c>, quotes included.</summary>
    public string ReadQuoted() => Take(EndOfLiteral(_position));

    /// <summary>Reads the C# between the bracket at the cursor and its partner.</summary>
    public CSharp ReadBracketedCode()
    {
        int line = Line;
        string bracketed = Take(EndOfBrackets(_position));
        return new CSharp(bracketed.Substring(1, bracketed.Length - 2).Trim(), line);
    }

    /// <summary>Reads C# up to the end of its line, or to the <c>|</c> or <c>)</c> that ends its alternative.</summary>
    public CSharp ReadOpenCode()
    {
        int line = Line;
        int end = _position;
        while (At(end) is not ('\0' or '\n' or '#' or ')' or '|'))
            end = EndOfCodeUnit(end);
        return new CSharp(Take(end).Trim(), line);
    }

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private char At(int index) => index < _text.Length ? _text[index] : '\0';

    private string ReadWhile(Func<char, bool> belongs, string wanted)
    {
        int end = _position;
        while (belongs(At(end)))
            end++;
        return end > _position ? Take(end) : throw Mistake($"expected {wanted}");
    }

    private int EndOfCodeUnit(int index) => At(index) switch
    {
        '(' or '[' or '{' => EndOfBrackets(index),
        '"' or '\'' => EndOfLiteral(index),
        _ => index + 1,
    };

    private int EndOfBrackets(int opener)
    {
        int index = opener + 1;
        while (At(index) is not (')' or ']' or '}'))
            index = At(index) == '\0' ? throw Mistake($"'{At(opener)}' is never closed") : EndOfCodeUnit(index);
        return index + 1;
    }

    private int EndOfLiteral(int opener)
    {
        int index = opener + 1;
        while (At(index) != At(opener))
        {
            if (At(index) is '\0' or '\n')
                throw Mistake("a quote is never closed");
            index += At(index) == '\\' ? 2 : 1;
        }

        return index + 1;
    }

    private string Take(int end)
    {
        string taken = _text.Substring(_position, end - _position);
        MoveTo(end);
        return taken;
    }

    private void MoveTo(int target)
    {
        for (bool inComment = false; _position < _text.Length; _position++)
        {
            char c = _text[_position];
            if (_position >= target)
            {
                inComment = c == '#' || (inComment && c != '\n');
                if (!inComment && !char.IsWhiteSpace(c))
                    return;
            }

            if (c == '\n')
                Line++;
        }
    }
}
