using System.Text.RegularExpressions;

namespace PyAst.PegCompiler.Reading;

/// <summary>Reads the notation into a <see cref="Grammar"/>, spelling out its shorthands.</summary>
internal sealed class GrammarReader
{
    private readonly GrammarScanner _scanner;
    private readonly List<KindOfToken> _tokenKinds = [];
    private readonly Dictionary<string, TokenSet> _terminals = [];
    private readonly Dictionary<string, string> _macros = [];
    private readonly Dictionary<string, RuleChoice> _fragments = [];
    private readonly List<Rule> _rules = [];
    private readonly List<string> _imports = [];
    private string _tokenNamespace = "Tokenizing";
    private string _parserNamespace = "Parsing";

    private GrammarReader(string text) => _scanner = new GrammarScanner(text);

    private bool AtEndOfAlternative => _scanner.AtDeclarationOrEnd || _scanner.Current is '|' or ')';

    public static Grammar Read(string text)
    {
        var reader = new GrammarReader(text);
        while (!reader._scanner.AtEnd)
            reader.ReadDeclaration();
        return new Grammar(reader._tokenNamespace, reader._parserNamespace, reader._tokenKinds, reader._rules)
        {
            Imports = reader._imports,
        };
    }

    private static RuleChoice Sequence(params Item[] items) => new([new Alternative(items, Parsers.Both, false)]);

    private static RuleChoice AsChoice(Item item) => item as RuleChoice ?? Sequence(item);

    private void ReadDeclaration()
    {
        if (_scanner.Accept("namespaces"))
            ReadNamespaces();
        else if (_scanner.Accept("tokens"))
            ReadTokens();
        else if (_scanner.Accept("set"))
            ReadSet();
        else if (_scanner.Accept("macro"))
            ReadMacro();
        else if (_scanner.Accept("fragment"))
            ReadFragment();
        else
            ReadRule();
    }

    private void ReadNamespaces()
    {
        (_tokenNamespace, _parserNamespace) = (_scanner.ReadType(), _scanner.ReadType());
        while (!_scanner.AtDeclarationOrEnd)
            _imports.Add(_scanner.ReadType());
    }

    private void ReadTokens()
    {
        while (!_scanner.AtDeclarationOrEnd)
        {
            string spelling = _scanner.Current == '\'' ? _scanner.ReadQuoted() : _scanner.ReadWord();
            if (_tokenKinds.Count == TokenSet.Capacity)
                throw _scanner.Mistake($"more than {TokenSet.Capacity} kinds of token");
            Define(spelling, TokenSet.Of(_tokenKinds.Count));
            string text = spelling.Trim('\'');
            string name = _scanner.Accept("=") ? _scanner.ReadWord() : Names.Pascal(text);
            _tokenKinds.Add(new KindOfToken(name, text == spelling ? "" : text));
        }
    }

    private void ReadSet()
    {
        string name = _scanner.ReadWord();
        _scanner.Expect("=");
        TokenSet members = TokenSet.Empty;
        while (!_scanner.AtDeclarationOrEnd)
            members |= ReadOperand() is Terminal member ? member.Kinds : throw _scanner.Mistake("expected a token");
        Define(name, members);
    }

    private void Define(string spelling, TokenSet kinds)
    {
        if (_terminals.ContainsKey(spelling))
            throw _scanner.Mistake($"{spelling} is defined twice");
        _terminals.Add(spelling, kinds);
    }

    private void ReadMacro()
    {
        _scanner.Expect("@");
        _macros[_scanner.ReadWord()] = _scanner.ReadOpenCode().Text;
    }

    private void ReadFragment()
    {
        string name = _scanner.ReadWord();
        _fragments[name] = ReadBody();
    }

    private RuleChoice ReadBody()
    {
        _scanner.Expect("|");
        RuleChoice body = ReadChoice();
        return _scanner.AtDeclarationOrEnd ? body : throw _scanner.Mistake("')' closes nothing");
    }

    private void ReadRule()
    {
        int line = _scanner.Line;
        Parsers parsers = ReadParsers();
        RuleTraits traits = RuleTraits.None;
        if (_scanner.Accept("errors"))
            (parsers, traits) = (Parsers.Diagnosing, RuleTraits.Errors);
        else
            _scanner.Expect("rule");

        string name = _scanner.ReadWord();
        List<RuleVariable> parameters = [];
        if (_scanner.Accept("("))
        {
            parameters = ReadVariables();
            _scanner.Expect(")");
        }

        string? type = _scanner.Accept(":") ? _scanner.ReadType() : null;
        while (_scanner.AtWord && !_scanner.Sees("with"))
        {
            string trait = _scanner.ReadWord();
            traits |= Enum.TryParse(trait, ignoreCase: true, out RuleTraits known)
                ? known
                : throw new GrammarException($"a rule cannot be '{trait}'", line);
        }

        List<RuleVariable> locals = _scanner.Accept("with") ? ReadVariables() : [];
        _rules.Add(new Rule(name, line, parsers, traits, type, parameters, locals, ReadBody()));
    }

    private Parsers ReadParsers() =>
        _scanner.Accept("fast") ? Parsers.Fast : _scanner.Accept("diagnosing") ? Parsers.Diagnosing : Parsers.Both;

    private List<RuleVariable> ReadVariables()
    {
        List<RuleVariable> variables = [];
        do
            variables.Add(new RuleVariable(_scanner.ReadType(), _scanner.ReadWord()));
        while (_scanner.Accept(","));
        return variables;
    }

    private RuleChoice ReadChoice()
    {
        List<Alternative> alternatives = [];
        do
            alternatives.Add(ReadAlternative());
        while (_scanner.Accept("|"));
        return new RuleChoice(alternatives);
    }

    private Alternative ReadAlternative()
    {
        bool eager = _scanner.Accept("eager");
        if (_scanner.Accept("error"))
            return new Alternative([new Check(Sequence(ReadItems()), eager), new Failure()], Parsers.Diagnosing, false);
        if (eager)
            throw _scanner.Mistake("only an error can be eager");
        Parsers parsers = ReadParsers();
        bool speculative = _scanner.Accept("try");
        return new Alternative(ReadItems(), parsers, speculative);
    }

    private Item[] ReadItems()
    {
        List<Item> items = [];
        while (!AtEndOfAlternative)
            ReadItem(items);
        return items.Count > 0 ? [.. items] : throw _scanner.Mistake("an alternative is empty");
    }

    private void ReadItem(List<Item> items)
    {
        if (_scanner.Accept("=>"))
            items.Add(new Result(Expand(_scanner.ReadOpenCode())));
        else if (_scanner.Accept("~"))
            items.Add(new Cut());
        else if (_scanner.Accept("!"))
            items.Add(new Lookahead(AsChoice(ReadOperand()), Wanted: false));
        else if (_scanner.Accept("&"))
            items.Add(
                _scanner.Current == '{' ? new Predicate(ReadCode()) : new Lookahead(AsChoice(ReadOperand()), true));
        else
            ReadRepetition(ReadOperand(), items);
    }

    private void ReadRepetition(Item item, List<Item> items)
    {
        if (_scanner.Accept("?"))
            items.Add(new Optional(AsChoice(item)));
        else if (_scanner.Accept("*"))
            items.Add(new Loop(AsChoice(item)));
        else if (_scanner.Accept("+"))
            items.AddRange([item, new Loop(AsChoice(item))]);
        else if (_scanner.Accept("%"))
            items.AddRange([item, new Loop(Sequence(ReadOperand(), item))]);
        else
            items.Add(item);
    }

    private Item ReadOperand()
    {
        int line = _scanner.Line;
        if (_scanner.Current == '{')
            return new Effect(ReadCode());
        if (_scanner.Current == '(')
            return Simplify(ReadGroup());
        if (_scanner.Accept("check"))
            return new Check(ReadGroup());

        string name = _scanner.Current == '\'' ? _scanner.ReadQuoted() : _scanner.ReadWord();
        if (_terminals.TryGetValue(name, out TokenSet kinds))
            return new Terminal(kinds);
        if (_fragments.TryGetValue(name, out RuleChoice? fragment))
            return fragment;
        if (!char.IsLower(name[0]))
            throw new GrammarException($"{name} is not a declared token or set", line);

        if (_scanner.Touches && !_scanner.Sees("=>") && _scanner.Accept("="))
            return new Capture(name, ReadCaptured(), Gathers: false);
        if (_scanner.Touches && _scanner.Accept("+="))
            return new Capture(name, ReadCaptured(), Gathers: true);
        return new Call(name, _scanner.Touches && _scanner.Current == '(' ? ReadCode().Text : "", line);
    }

    private Item ReadCaptured()
    {
        Item source = ReadOperand();
        return source is Terminal or Call or Effect
            ? source
            : throw _scanner.Mistake("only a token, a rule or C# can be captured: capture inside the group");
    }

    private RuleChoice ReadGroup()
    {
        _scanner.Expect("(");
        _scanner.Accept("|");
        RuleChoice group = ReadChoice();
        _scanner.Expect(")");
        return group;
    }

    /// <summary>A choice among single tokens is one token test.</summary>
    private static Item Simplify(RuleChoice group)
    {
        TokenSet kinds = TokenSet.Empty;
        foreach (Alternative alternative in group.Alternatives)
        {
            if (alternative is not { Parsers: Parsers.Both, Items: [Terminal terminal] })
                return group;
            kinds |= terminal.Kinds;
        }

        return new Terminal(kinds);
    }

    private CSharp ReadCode() => Expand(_scanner.ReadBracketedCode());

    private CSharp Expand(CSharp code) => code with
    {
        Text = Regex.Replace(
            code.Text, @"@(\w+)", use => _macros.TryGetValue(use.Groups[1].Value, out string? text) ? text : use.Value),
    };
}
