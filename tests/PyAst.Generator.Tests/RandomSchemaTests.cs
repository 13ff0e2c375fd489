using Microsoft.CodeAnalysis;

namespace PyAst.Generator.Tests;

/// <summary>Set <c>PYAST_RANDOM_SCHEMAS</c> to try more seeds than the few that keep the tests quick.</summary>
public class RandomSchemaTests
{
    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("PYAST_RANDOM_SCHEMAS"), out int count) ? count : 25;

    /// <summary>Keywords, the generator's own names, and names that its suffixes would make.</summary>
    private static readonly string[] Names =
    [
        "a", "a_node", "a_field", "class", "value", "this", "global", "system", "py_ast", "t", "t_node", "m_node",
        "m_schema", "node_kind", "node_visitor", "node_folder", "descriptor", "range", "slot_range", "equals",
        "get_type", "get_slot", "visit_children", "lineno", "end_lineno", "index", "children", "visitor", "record",
        "finalize", "nodes", "convert", "var", "dispatch", "location", "get", "identifier", "default", "with",
        "deconstruct", "map", "or_null", "item", "result",
    ];

    private static readonly string[] BuiltIns =
        ["int", "int", "string", "identifier", "bool", "constant", "bytes", "float", "node"];

    private static readonly string[] Quantifiers = ["", "", "?", "*", "?*"];
    private static readonly string[] Damage =
        ["", "", "(", ")", "{", "}", "|", "=", ",", "*", "?", "\"", "--", "a", "A", "\n", "attributes", ".", "[", "#"];

    [Fact]
    public void A_random_valid_schema_compiles() =>
        ForEachSchema((schema, _) => Project.Of(schema).Generate().AssertClean());

    [Fact]
    public void Random_modules_that_use_the_same_names_compile_together() => ForEachSchema((schema, random) =>
    {
        string importer = RandomSchema(random).Replace("module M", "module N (imports M)", StringComparison.Ordinal);
        Project.Of(schema + "\n" + importer).Generate().AssertClean();
    });

    [Fact]
    public void A_mapper_between_random_schemas_compiles() => ForEachSchema((schema, random) =>
    {
        // A changed copy has much that fits, and another schema little.
        string[] change = Pick(random, ["?*>*", "? >* ", "* >? ", "\nint>\nnode", "*>?*", "}>}"]).Split('>');
        string target = random.Next(4) == 0
            ? RandomSchema(random)
            : schema.Replace(change[0], change[1], StringComparison.Ordinal);
        var project = new Project(new("m.asdl", schema), new("n.asdl", target, "Namespace=N", "MapsFrom=App.M"));
        Assert.NotNull(project.Generate().AssertCompiles().Compilation.GetTypeByMetadataName("N.FromM"));
    });

    [Fact]
    public void A_damaged_schema_compiles_and_any_error_is_located() => ForEachSchema((schema, random) =>
    {
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int start = random.Next(schema.Length);
            int end = Math.Min(schema.Length, start + random.Next(4));
            schema = schema[..start] + Pick(random, Damage) + schema[end..];
        }
        Outcome outcome = Project.Of(schema).Generate().AssertCompiles();
        Assert.True(outcome.HasOutput || outcome.Diagnostics.Length > 0);
        foreach (Location location in outcome.Diagnostics.Select(diagnostic => diagnostic.Location))
        {
            Assert.Equal("a.asdl", location.GetLineSpan().Path);
            var lines = new AsdlFile("", schema).GetText().Lines;
            Assert.Equal(lines.GetLinePositionSpan(location.SourceSpan), location.GetLineSpan().Span);
        }
    });

    private static void ForEachSchema(Action<string, Random> check)
    {
        for (int seed = 0; seed < Count; seed++)
        {
            var random = new Random(seed);
            string schema = RandomSchema(random);
            Exception? failure = Record.Exception(() => check(schema, random));
            Assert.True(failure is null, $"Seed {seed}: {failure?.Message}\n{schema}");
        }
    }

    private static string RandomSchema(Random random)
    {
        string[] types = [.. Shuffled(random).Take(random.Next(1, 5))];
        var constructors =
            new Queue<string>(Shuffled(random).Select(name => char.ToUpperInvariant(name[0]) + name[1..]));
        return $"module M {{\n{string.Concat(types.Select(Definition))}}}";

        string Definition(string type)
        {
            string[] names = Shuffled(random);
            string[] attributes = names[..(random.Next(2) * random.Next(4))];
            bool isEnum = random.Next(5) == 0;
            string body = random.Next(3) == 0
                ? Fields(OwnNames())
                : string.Join("\n | ", Enumerable.Range(0, random.Next(1, 5))
                    .Select(_ => constructors.Dequeue() + (isEnum ? "" : Fields(OwnNames())) + Mark()));
            return $"{type} = {body}\n{(attributes.Length > 0 ? "attributes " + Fields(attributes) : "")}\n";

            IEnumerable<string> OwnNames() => Shuffled(random).Except(attributes).Take(random.Next(5));
        }

        string Fields(IEnumerable<string> names) => $"({string.Join(", ", names.Select(Field))})";

        string Field(string name)
        {
            string quantifier = Pick(random, Quantifiers);
            string type = Pick(random, random.Next(2) == 0 ? types : BuiltIns);
            return $"\n{type}{quantifier} {name}{(quantifier == "" ? "" : Mark())}\n";
        }

        string Mark() => random.Next(5) == 0 ? $" -- since 1.{random.Next(2)}" : "";
    }

    private static string[] Shuffled(Random random) => [.. Names.OrderBy(_ => random.Next())];

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];
}
