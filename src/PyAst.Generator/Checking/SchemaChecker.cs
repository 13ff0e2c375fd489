using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Checking;

/// <summary>Reports what is wrong with a schema's meaning, and leaves out what could not be compiled.</summary>
internal sealed class SchemaChecker
{
    private readonly ProblemList _problems;
    private readonly HashSet<string> _typesWithDefault = ["int", "float", "bool"];

    /// <summary>Those of the module in hand, whose types stand together.</summary>
    private readonly Dictionary<string, Declaration> _constructors = [];
    private string _module = "";

    private SchemaChecker(Schema schema, IEnumerable<string> boundTypes, ProblemList problems)
    {
        _problems = problems;
        _typesWithDefault.ExceptWith(boundTypes.Concat(schema.Types.Select(type => type.Name)));
        _typesWithDefault.UnionWith(schema.Types.Where(type => type.IsEnum).Select(type => type.Name));
    }

    public static Schema Check(Schema schema, IEnumerable<string> boundTypes, ProblemList problems)
    {
        var checker = new SchemaChecker(schema, boundTypes, problems);
        List<TypeDefinition> types = checker.Distinct(schema.Types, "type", []);
        return schema with { Types = types.Select(checker.CheckType).ToEquatable() };
    }

    public static List<Schema> DistinctModules(List<Schema> modules, ProblemList problems)
    {
        List<Schema> distinct = [];
        foreach (IGrouping<string, Schema> named in modules.GroupBy(module => module.Name))
        {
            distinct.Add(named.First());
            string message = $"The module '{named.Key}' is also defined on line {named.First().Place.Line + 1}";
            foreach (Schema second in named.Skip(1))
                problems.Add(Rules.DefinedTwice, second.Place, message);
        }
        return distinct;
    }

    private TypeDefinition CheckType(TypeDefinition type)
    {
        Dictionary<string, Declaration> attributeNames = [];
        List<Field> attributes = Distinct(type.Attributes, "attribute", attributeNames);
        if (type.Module != _module)
            _constructors.Clear();
        _module = type.Module;

        // A product's name is a type's, so a constructor elsewhere may have it too.
        IEnumerable<Constructor> constructors =
            type.IsProduct ? type.Constructors : Distinct(type.Constructors, "constructor", [], _constructors);
        return type with
        {
            Attributes = attributes.ToEquatable(),
            Constructors = constructors.Select(each => CheckConstructor(each, attributeNames)).ToEquatable(),
        };
    }

    private Constructor CheckConstructor(Constructor constructor, Dictionary<string, Declaration> attributes)
    {
        List<Field> fields = Distinct(constructor.Fields, "field", [], reserved: attributes);
        return constructor with { Fields = fields.Select(CheckSince).ToEquatable() };
    }

    private Field CheckSince(Field field)
    {
        if (field.Since is null || field.IsOptional || field.IsSequence || _typesWithDefault.Contains(field.Type))
            return field;
        _problems.Add(
            Rules.BadSince,
            field.Place,
            $"Code written before {field.Since} gives no '{field.Name}', so that field must be optional, "
                + "a sequence, a number, a bool or an enum");
        return field with { Since = null };
    }

    /// <summary>The definitions whose names are new, both as they are written and as C# will have them.</summary>
    private List<T> Distinct<T>(
        IEnumerable<T> definitions,
        string noun,
        Dictionary<string, Declaration> byCSharpName,
        Dictionary<string, Declaration>? byName = null,
        Dictionary<string, Declaration>? reserved = null)
        where T : Declaration
    {
        List<T> distinct = [];
        foreach (T definition in definitions)
        {
            string csharpName = Identifiers.Pascal(definition.Name);
            if (byCSharpName.TryGetValue(csharpName, out Declaration? first)
                || byName?.TryGetValue(definition.Name, out first) == true
                || reserved?.TryGetValue(csharpName, out first) == true)
            {
                ReportSecond(definition, first!, noun, csharpName);
                continue;
            }
            byCSharpName.Add(csharpName, definition);
            byName?.Add(definition.Name, definition);
            distinct.Add(definition);
        }
        return distinct;
    }

    private void ReportSecond(Declaration second, Declaration first, string noun, string csharpName)
    {
        int line = first.Place.Line + 1;
        if (first.Name == second.Name)
        {
            _problems.Add(
                Rules.DefinedTwice, second.Place, $"The {noun} '{second.Name}' is also defined on line {line}");
            return;
        }
        _problems.Add(
            Rules.NameClash,
            second.Place,
            $"The {noun} '{second.Name}' and '{first.Name}' on line {line} are both '{csharpName}' in C#; rename one");
    }
}
