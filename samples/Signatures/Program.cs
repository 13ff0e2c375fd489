using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;

Argument<string[]> paths = new("PATH") { Description = "Files and folders.", Arity = ArgumentArity.OneOrMore };

return Tool.Run(new RootCommand("Prints the functions of Python files as JSON.") { paths }, args, line =>
{
    PythonFiles files = new();
    JsonArray functions = [];
    foreach ((string path, ParsedSource source) in files.Read(line.GetRequiredValue(paths)))
    {
        ParentMap<PythonNode> parents = Ast.GetParents(source.Root);
        foreach (Stmt node in source.Root.Walk<Stmt>().OrderBy(statement => statement.Lineno))
        {
            if (node is not IFunctionDef function)
                continue;
            IEnumerable<string> outer = parents.Ancestors(node).Reverse().Select(Prefix).OfType<string>();
            functions.Add(new JsonObject
            {
                ["file"] = path,
                ["line"] = node.Lineno,
                ["name"] = function.Name,
                ["qualname"] = string.Concat(outer) + function.Name,
                ["async"] = node is Stmt.AsyncFunctionDef,
                ["decorators"] = new JsonArray([.. function.DecoratorList.Select(Code)]),
                ["type_params"] = new JsonArray([.. function.TypeParams.Select(Code)]),
                ["parameters"] = new JsonArray([.. function.Args.GetParameters().Select(Describe)]),
                ["returns"] = Code(function.Returns),
                ["docstring"] = node.GetDocstring(),
            });
        }
    }
    Tool.Print(functions);
    return files.Status;
});

static string? Prefix(PythonNode scope) => scope switch
{
    Stmt.ClassDef type => $"{type.Name}.",
    IFunctionDef function => $"{function.Name}.<locals>.",
    _ => null,
};

static JsonObject Describe(FunctionParameter parameter) => new()
{
    ["name"] = parameter.Name,
    ["kind"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Kind.ToString()),
    ["annotation"] = Code(parameter.Annotation),
    ["default"] = Code(parameter.Default),
};

static JsonNode? Code(PythonNode? node) => node?.Unparse();
