namespace PyAst.Generator.Reading;

/// <summary>
/// Reads the modules of a file. After an error it keeps what it has and goes on, so that one build shows several
/// errors, and the code that uses the undamaged nodes still compiles.
/// </summary>
internal sealed class ModuleParser(TokenReader tokens)
{
    private readonly TypeParser _types = new(tokens);

    private bool AtBareDefinitions => tokens.AtDefinition
        || (tokens.AtName && !tokens.Current.Is("module") && (tokens.Peek(1).Is(",") || tokens.DefinitionStarts(1)));

    private bool AtModuleEnd => tokens.AtEnd || tokens.AtModule
        || (tokens.Current.Is("}") && (tokens.Peek(1).Kind == AsdlTokenKind.End || tokens.ModuleStarts(1)));

    public static List<Schema> Parse(string text, string path, ProblemList problems)
    {
        List<AsdlToken> tokens = Lexer.Split(text, path, problems, out bool hasViews);
        return hasViews && tokens.Count == 1 ? [] : new ModuleParser(new TokenReader(tokens, problems)).ParseFile();
    }

    /// <summary>The name of the file, as far as it can be one in ASDL.</summary>
    private static string NameOf(string path)
    {
        string file = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        string stem = file.Substring(0, Math.Min(Math.Max(file.LastIndexOf('.'), 0), Lexer.MaxNameLength));
        string name = string.Concat(stem.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return name.Length > 0 && char.IsLetter(name[0]) ? name : "Schema" + name;
    }

    private List<Schema> ParseFile()
    {
        if (AtBareDefinitions)
            return [ParseBareDefinitions()];
        List<Schema> modules = [];
        while (ParseModule() is { } module)
        {
            modules.Add(module);
            if (tokens.AtEnd)
                break;
        }
        return modules;
    }

    /// <summary>A file with no <c>module</c> line may start with a list of its primitive types.</summary>
    private Schema ParseBareDefinitions()
    {
        AsdlPlace place = tokens.Current.Place;
        EquatableArray<string> primitives = ParsePrimitives();
        var schema = new Schema(NameOf(place.Path), place, ParseTypes()) { Primitives = primitives };
        if (!tokens.AtEnd)
            tokens.Expected("a type definition, as the file does not start with 'module'");
        return schema;
    }

    private Schema? ParseModule()
    {
        bool isPrimitive = tokens.AtModule && tokens.Accept("primitive");
        bool hasKeyword = tokens.Accept("module") || isPrimitive;
        if (!hasKeyword || !tokens.AtName)
        {
            tokens.Expected(hasKeyword ? "the module's name" : "'module'");
            return null;
        }
        AsdlToken name = tokens.Take();
        if (tokens.Current.Is("version") && tokens.Peek(1).Kind == AsdlTokenKind.Text)
            _ = (tokens.Take(), tokens.Take());
        EquatableArray<Import> imports = tokens.Accept("(") ? ParseImports() : default;
        tokens.Expect("{");
        name.Comments.Clear();

        EquatableArray<string> primitives = isPrimitive ? ParsePrimitives() : default;
        var schema = new Schema(name.Text, name.Place, ParseTypes()) { Imports = imports, Primitives = primitives };
        tokens.Expect("}");
        return schema with { IsPrimitive = isPrimitive && schema.Types.Count == 0 };
    }

    /// <summary>Tools differ on the word's last letter, on repeating it, and on commas.</summary>
    private EquatableArray<Import> ParseImports()
    {
        List<Import> imports = [];
        if (!AcceptWord())
            tokens.Expected("'imports'");
        while (tokens.AtName)
        {
            AsdlToken name = tokens.Take();
            bool hasAlias = tokens.Peek(1).Kind == AsdlTokenKind.Name && tokens.Accept("alias");
            imports.Add(new Import(name.Text, name.Place, hasAlias ? tokens.Take().Text : name.Text));
            tokens.Accept(",");
            AcceptWord();
        }
        tokens.Expect(")");
        return imports.ToEquatable();

        bool AcceptWord() => tokens.Accept("imports") || tokens.Accept("import");
    }

    private EquatableArray<string> ParsePrimitives()
    {
        List<string> names = [];
        while (tokens.AtName)
        {
            AsdlToken name = tokens.Take();
            name.Comments.Clear();
            names.Add(name.Text);
            tokens.Accept(",");
        }
        return names.ToEquatable();
    }

    private EquatableArray<TypeDefinition> ParseTypes()
    {
        List<TypeDefinition> types = [];
        while (!AtModuleEnd)
        {
            if (tokens.AtDefinition)
            {
                types.Add(_types.ParseType());
                continue;
            }
            if (tokens.Current.Kind == AsdlTokenKind.Name)
                tokens.Report($"Expected '=' after '{tokens.Current.Text}', or '|' before it");
            else
                tokens.Expected(tokens.Current.Is("}") ? "nothing after the module's end" : "a type definition");
            while (!tokens.AtDefinition && !AtModuleEnd)
                tokens.SkipQuietly();
        }
        return types.ToEquatable();
    }
}
