namespace PyAst.Generator.Reading;

/// <summary>A place among a file's tokens. It reports at most one error at each.</summary>
internal sealed class TokenReader(List<AsdlToken> tokens, ProblemList problems)
{
    private int _index;
    private int _lastErrorIndex = -1;

    public AsdlToken Current => tokens[_index];

    public bool AtEnd => Current.Kind == AsdlTokenKind.End;

    public bool AtDefinition => DefinitionStarts(0);

    public bool AtModule => ModuleStarts(0);

    public bool AtName => Current.Kind == AsdlTokenKind.Name && !AtDefinition && !AtModule;

    public AsdlToken Peek(int ahead) => tokens[Math.Min(_index + ahead, tokens.Count - 1)];

    public bool DefinitionStarts(int ahead) => Peek(ahead).Kind == AsdlTokenKind.Name && Peek(ahead + 1).Is("=");

    /// <summary>No word is reserved, so a module is known by its whole heading.</summary>
    public bool ModuleStarts(int ahead)
    {
        bool isPrimitive = Peek(ahead).Is("primitive");
        if (!isPrimitive && !Peek(ahead).Is("module"))
            return false;
        int name = ahead + (isPrimitive && Peek(ahead + 1).Is("module") ? 2 : 1);
        AsdlToken next = Peek(name + 1);
        return Peek(name).Kind == AsdlTokenKind.Name
            && (next.Is("{") || next.Is("(") || (next.Is("version") && Peek(name + 2).Kind == AsdlTokenKind.Text));
    }

    public AsdlToken Take() => tokens[_index++];

    /// <summary>Passes a token at which an error would only repeat the last one.</summary>
    public void SkipQuietly() => _lastErrorIndex = ++_index;

    public bool Accept(string text)
    {
        if (!Current.Is(text))
            return false;
        _index++;
        return true;
    }

    public bool Expect(string symbol)
    {
        if (Accept(symbol))
            return true;
        Expected($"'{symbol}'");
        return false;
    }

    public void Expected(string what) => Report(Current.Kind switch
    {
        AsdlTokenKind.End => $"Expected {what}, but the file ends",
        AsdlTokenKind.Text => $"Expected {what}, but found a string",
        _ => $"Expected {what}, but found '{Current.Text}'",
    });

    public void Report(string message)
    {
        if (_lastErrorIndex != _index)
            problems.Add(Rules.Syntax, Current.Place, message);
        _lastErrorIndex = _index;
    }
}
