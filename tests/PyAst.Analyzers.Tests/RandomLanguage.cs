namespace PyAst.Analyzers.Tests;

/// <summary>A random schema of the sums <c>a</c> and <c>b</c> and the enum <c>k</c>, with switches over it.</summary>
/// <remarks>A pattern's depth is how far it may look below a node's class. Trees are made to the same depth.</remarks>
internal sealed class RandomLanguage
{
    private static readonly string[] FieldTypes = ["a", "a", "b", "a?", "b?", "k", "k?", "bool", "int"];

    private readonly Random _random;
    private readonly Dictionary<string, (string Name, string[] Fields)[]> _sums = [];
    private readonly string[] _members;

    public RandomLanguage(int seed)
    {
        _random = new Random(seed);
        _members = [.. Enumerable.Range(0, _random.Next(2, 4)).Select(i => $"K{i}")];
        foreach (string sum in new[] { "a", "b" })
        {
            // The first constructor has no node in it, so that trees end.
            _sums[sum] = [.. Enumerable.Range(0, _random.Next(2, 4)).Select(i => (
                $"{sum.ToUpperInvariant()}{(char)('x' + i)}",
                i == 0 ? [Pick("k", "bool", "int")] : _random.GetItems(FieldTypes, _random.Next(0, 3))))];
        }
    }

    public string Schema => $"module L {{ k = {string.Join(" | ", _members)} " + string.Concat(_sums.Select(sum =>
        $"{sum.Key} = " + string.Join(" | ", sum.Value.Select(each => each.Fields.Length == 0
            ? each.Name
            : $"{each.Name}({string.Join(", ", each.Fields.Select((type, i) => $"{type} f{i}"))})")) + " ")) + "}";

    /// <summary>
    /// C# for the arrays <c>A0</c> to <c>B2</c>, with every tree that a pattern of that depth can see.
    /// </summary>
    public string Trees => $"static K[] Ks = {{ {string.Join(", ", _members.Select(each => "K." + each))} }};\n"
        + string.Join('\n', from depth in Enumerable.Range(0, 3) from sum in _sums.Keys select TreesOf(sum, depth));

    public (string Value, string[] Arms) Switch()
    {
        bool isTuple = _random.Next(4) == 0;
        List<string> arms = isTuple
            ? [.. Product([Cover("a", 1), Cover("b?", 0), Cover("k", 0)]).Select(row => $"({string.Join(", ", row)})")]
            : [.. Cover("a", 2)];
        // A cover is complete. Each of these may spoil it, or mend it again.
        if (_random.Next(3) == 0)
            arms.RemoveAt(_random.Next(arms.Count));
        if (_random.Next(4) == 0 && arms.Count > 0)
            arms[_random.Next(arms.Count)] += " when Fails()";
        for (int extra = _random.Next(3); extra > 0; extra--)
        {
            int index = _random.Next(arms.Count + 1);
            arms.Insert(index, isTuple ? $"({Any("a", 1)}, {Any("b?", 0)}, {Any("k", 0)})" : Any("a", 2));
        }

        return (isTuple ? "(a, b, k)" : "a", [.. arms]);
    }

    private string TreesOf(string sum, int depth)
    {
        string name = sum.ToUpperInvariant();
        IEnumerable<string> each = _sums[sum].Select(constructor => ".Concat("
            + string.Concat(constructor.Fields.Select((type, i) => $"from f{i} in {ValuesOf(type, depth - 1)} "))
            + (constructor.Fields.Length == 0 ? "from none in new int[1] " : "")
            + $"select new {name}.{constructor.Name}"
            + $"({string.Join(", ", constructor.Fields.Select((_, i) => $"f{i}"))}))");
        return $"static {name}[] {name}{depth} = new {name}[0]{string.Concat(each)}.ToArray();";
    }

    private static string ValuesOf(string type, int depth) => type switch
    {
        "a" or "b" when depth < 0 => $"new {type.ToUpperInvariant()}[1]",
        "k" => depth < 0 ? "new K[1]" : "Ks",
        "bool" => depth < 0 ? "new bool[1]" : "new[] { false, true }",
        "int" => depth < 0 ? "new int[1]" : "new[] { -1, 0, 1, 2 }",
        "a" or "b" => $"{type.ToUpperInvariant()}{depth}",
        _ => $"{ValuesOf(type[..^1], depth)}.Cast<{type.ToUpperInvariant()}>(){(depth < 0 ? "" : ".Append(null)")}",
    };

    /// <summary>Patterns that together take every value of a type.</summary>
    private string[] Cover(string type, int depth)
    {
        if (depth < 0 || (depth < 2 && _random.Next(3) == 0))
            return ["_"];
        List<string> cases = type switch
        {
            "k" => [.. _members.Select(each => "K." + each)],
            "bool" => ["true", "false"],
            "int" => _random.Next(2) == 0 ? ["< 0", "0", ">= 1"] : ["1", "not 1"],
            "a" or "b" => [.. _sums[type].SelectMany(constructor =>
                Product([.. constructor.Fields.Select(field => Cover(field, depth - 1))])
                    .Select(fields => Node(type, constructor.Name, fields)))],
            _ => ["null", .. Cover(type[..^1], depth).Select(each => each == "_" ? "not null" : each)],
        };
        while (cases.Count > 6 || (cases.Count > 2 && _random.Next(3) == 0))
        {
            int index = _random.Next(cases.Count - 1);
            cases[index] = $"({cases[index]} or {cases[index + 1]})";
            cases.RemoveAt(index + 1);
        }

        return [.. cases];
    }

    private string Any(string type, int depth) => depth < 0 ? "_" : _random.Next(8) switch
    {
        0 => $"(not {Any(type, depth)})",
        1 => $"({Any(type, depth)} or {Any(type, depth)})",
        2 => $"(not {Any(type, depth)} and {Any(type, depth)})",
        3 or 4 when _sums.TryGetValue(type, out var sum) && Pick(sum) is var (name, fields) =>
            Node(type, name, [.. fields.Select(field => _random.Next(2) == 0 ? "_" : Any(field, depth - 1))]),
        _ => Pick(Cover(type, depth)),
    };

    private string Node(string sum, string name, string[] fields) => $"{sum.ToUpperInvariant()}.{name}"
        + (fields.All(field => field == "_") ? ""
            : _random.Next(2) == 0 ? $"({string.Join(", ", fields)})"
            : $" {{ {string.Join(", ", fields.Select((field, i) => $"F{i}: {field}"))} }}");

    private static IEnumerable<string[]> Product(string[][] choices) => choices.Aggregate(
        (IEnumerable<string[]>)[[]],
        (rows, next) => rows.SelectMany(row => next.Select(item => (string[])[.. row, item])));

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];
}
