namespace PyAst.Generator.Reading;

/// <summary>
/// Reads ASDL. After an error it keeps what it has and goes on, so that one build shows several errors, and the
/// code that uses the undamaged nodes still compiles.
/// </summary>
internal sealed class SchemaParser
{
    private readonly List<Token> _tokens;
    private readonly ProblemList _problems;
    private int _index;
    private int _lastErrorIndex = -1;

    private SchemaParser(string text, ProblemList problems)
    {
        _tokens = Lexer.Split(text, problems);
        _problems = problems;
    }

    private Token Current => _tokens[_index];

    private Token Next => _tokens[Math.Min(_index + 1, _tokens.Count - 1)];

    private bool AtDefinition => Current.Kind == TokenKind.Name && Next.Is("=");

    private bool AtAttributes => Current.Is("attributes") && !AtDefinition;

    private bool AtTypeEnd => AtDefinition || Current.Is("}") || Current.Kind == TokenKind.End;

    private bool AtName => Current.Kind == TokenKind.Name && !AtDefinition;

    /// <summary>The schema, or null if the text does not even name a module.</summary>
    public static Schema? Parse(string text, ProblemList problems) => new SchemaParser(text, problems).ParseModule();

    private Schema? ParseModule()
    {
        if (!Accept("module") || !AtName)
        {
            Expected(_index == 0 ? "'module'" : "the module's name");
            return null;
        }
        Token name = Take();
        if (Current.Is("version") && Next.Kind == TokenKind.Text)
            _index += 2;
        Expect("{");
        name.Comments.Clear();

        List<TypeDefinition> types = [];
        while (Current.Kind != TokenKind.End && !(Current.Is("}") && Next.Kind == TokenKind.End))
        {
            if (AtDefinition)
            {
                types.Add(ParseType());
                continue;
            }
            if (Current.Kind == TokenKind.Name)
                Report($"Expected '=' after '{Current.Text}', or '|' before it");
            else
                Expected(Current.Is("}") ? "nothing after the module's end" : "a type definition");
            while (!AtDefinition && Current.Kind != TokenKind.End)
                _lastErrorIndex = ++_index;
        }
        Expect("}");
        return new Schema(name.Text, name.Place, types.ToEquatable());
    }

    private TypeDefinition ParseType()
    {
        Token name = Take();
        List<string> comments = TakeComments(name);
        _index++;
        bool isProduct = Current.Is("(");
        List<Constructor> constructors = isProduct
            ? [new(name.Text, name.Place, Comments.Distribute(comments, ParseFields()))]
            : ParseConstructors();

        EquatableArray<Field> attributes = default;
        if (AtAttributes)
        {
            List<string> attributeComments = TakeComments(Take());
            attributes = Comments.Distribute(attributeComments, ParseFields());
        }
        if (constructors.Count == 1)
            constructors[0] = constructors[0] with { Fields = Comments.Distribute(comments, constructors[0].Fields) };

        var type = new TypeDefinition(name.Text, name.Place, isProduct, constructors.ToEquatable(), attributes)
        {
            IsEnum = !isProduct && attributes.Count == 0 && constructors.All(each => each.Fields.Count == 0),
        };
        return Comments.Apply(type, comments);
    }

    private List<Constructor> ParseConstructors()
    {
        List<Constructor> constructors = [];
        do
        {
            if (AtName && !char.IsLower(Current.Text[0]))
            {
                constructors.Add(ParseConstructor());
            }
            else
            {
                Expected("a constructor, whose name starts with a capital letter");
                while (!AtTypeEnd && !AtAttributes && !Current.Is("|"))
                    _index++;
            }
        }
        while (Accept("|") || AcceptMissingBar());
        return constructors;
    }

    private bool AcceptMissingBar()
    {
        if (!AtName || char.IsLower(Current.Text[0]))
            return false;
        Expected("'|'");
        return true;
    }

    private Constructor ParseConstructor()
    {
        Token name = Take();
        List<string> comments = TakeComments(name);
        EquatableArray<Field> fields = Comments.Distribute(comments, Current.Is("(") ? ParseFields() : []);
        return Comments.Apply(new Constructor(name.Text, name.Place, fields), comments);
    }

    private List<Field> ParseFields()
    {
        List<Field> fields = [];
        if (!Expect("(") || Accept(")"))
            return fields;
        do
        {
            if (AtName)
                fields.Add(ParseField());
            else
                Expected("a field's type");

            if (!Current.Is(",") && !Current.Is(")"))
                Expected("',' or ')'");
            while (!AtTypeEnd && !Current.Is(",") && !Current.Is(")") && !Current.Is("|"))
                _index++;
        }
        while (Accept(","));
        Accept(")");
        return NameUnnamed(fields);
    }

    private Field ParseField()
    {
        Token type = Take();
        bool isOptional = Accept("?");
        bool isSequence = Accept("*");
        Token? name = AtName ? Take() : null;
        var field = new Field(name?.Text ?? "", (name ?? type).Place, type.Text, type.Place, isOptional, isSequence);
        return Comments.Apply(field, TakeComments(type));
    }

    /// <summary>An unnamed field takes its type's name, with a number if that alone would be ambiguous.</summary>
    private static List<Field> NameUnnamed(List<Field> fields)
    {
        ILookup<string, Field> byWish = fields.ToLookup(field => field.Name.Length > 0 ? field.Name : field.Type);
        Dictionary<string, int> numbers = [];
        return [.. fields.Select(field => field.Name.Length > 0 ? field : field with { Name = NameFor(field.Type) })];

        string NameFor(string type)
        {
            if (byWish[type].Count() == 1)
                return type;
            numbers.TryGetValue(type, out int number);
            do
                numbers[type] = ++number;
            while (byWish.Contains($"{type}{number}"));
            return $"{type}{number}";
        }
    }

    private static List<string> TakeComments(Token token)
    {
        List<string> comments = [.. token.Comments];
        token.Comments.Clear();
        return comments;
    }

    private Token Take() => _tokens[_index++];

    private bool Accept(string text)
    {
        if (!Current.Is(text))
            return false;
        _index++;
        return true;
    }

    private bool Expect(string symbol)
    {
        if (Accept(symbol))
            return true;
        Expected($"'{symbol}'");
        return false;
    }

    private void Expected(string what) => Report(Current.Kind switch
    {
        TokenKind.End => $"Expected {what}, but the file ends",
        TokenKind.Text => $"Expected {what}, but found a string",
        _ => $"Expected {what}, but found '{Current.Text}'",
    });

    private void Report(string message)
    {
        if (_lastErrorIndex != _index)
            _problems.Add(Rules.Syntax, Current.Place, message);
        _lastErrorIndex = _index;
    }
}
