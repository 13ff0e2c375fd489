namespace PyAst.Generator.Reading;

/// <summary>Reads the definition of a type, and keeps as much of it as it can after an error.</summary>
internal sealed class TypeParser(TokenReader tokens)
{
    private AsdlToken Current => tokens.Current;

    private bool AtAttributes => Current.Is("attributes") && !tokens.AtDefinition;

    private bool AtTypeEnd => tokens.AtDefinition || tokens.AtModule || tokens.AtEnd || Current.Is("}");

    public TypeDefinition ParseType()
    {
        AsdlToken name = tokens.Take();
        List<string> comments = TakeComments(name);
        tokens.Take();
        bool isProduct = Current.Is("(");
        List<Constructor> constructors = isProduct
            ? [new(name.Text, name.Place, Comments.Distribute(comments, ParseFields()))]
            : ParseConstructors(name.Text);

        EquatableArray<Field> attributes = default;
        if (AtAttributes)
        {
            List<string> attributeComments = TakeComments(tokens.Take());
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

    private List<Constructor> ParseConstructors(string typeName)
    {
        List<Constructor> constructors = [];
        do
        {
            // Some tools have no products, and write one as 'arg = arg(...)'.
            if (tokens.AtName && (!char.IsLower(Current.Text[0]) || (Current.Is(typeName) && tokens.Peek(1).Is("("))))
            {
                constructors.Add(ParseConstructor());
            }
            else
            {
                tokens.Expected("a constructor, whose name starts with a capital letter");
                while (!AtTypeEnd && !AtAttributes && !Current.Is("|"))
                    tokens.Take();
            }
        }
        while (tokens.Accept("|") || AcceptMissingBar());
        return constructors;
    }

    private bool AcceptMissingBar()
    {
        if (!tokens.AtName || char.IsLower(Current.Text[0]))
            return false;
        tokens.Expected("'|'");
        return true;
    }

    private Constructor ParseConstructor()
    {
        AsdlToken name = tokens.Take();
        List<string> comments = TakeComments(name);
        EquatableArray<Field> fields = Comments.Distribute(comments, Current.Is("(") ? ParseFields() : []);
        return Comments.Apply(new Constructor(name.Text, name.Place, fields), comments);
    }

    private List<Field> ParseFields()
    {
        List<Field> fields = [];
        if (!tokens.Expect("(") || tokens.Accept(")"))
            return fields;
        do
        {
            if (tokens.AtName)
                fields.Add(ParseField());
            else
                tokens.Expected("a field's type");

            if (!Current.Is(",") && !Current.Is(")"))
                tokens.Expected("',' or ')'");
            while (!AtTypeEnd && !Current.Is(",") && !Current.Is(")") && !Current.Is("|"))
                tokens.Take();
        }
        while (tokens.Accept(",") && !Current.Is(")"));
        tokens.Accept(")");
        return NameUnnamed(fields);
    }

    private Field ParseField()
    {
        AsdlToken first = tokens.Take();
        AsdlToken type = tokens.Peek(1).Kind == AsdlTokenKind.Name && tokens.Accept(".") ? tokens.Take() : first;
        bool isOptional = tokens.Accept("?");
        bool isSequence = tokens.Accept("*");
        AsdlToken? name = tokens.AtName ? tokens.Take() : null;
        var field = new Field(name?.Text ?? "", (name ?? type).Place, type.Text, first.Place, isOptional, isSequence)
        {
            Qualifier = ReferenceEquals(type, first) ? null : first.Text,
        };
        return Comments.Apply(field, TakeComments(first));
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

    private static List<string> TakeComments(AsdlToken token)
    {
        List<string> comments = [.. token.Comments];
        token.Comments.Clear();
        return comments;
    }
}
