using System.CommandLine;
using RewriteName;

Argument<string> file = new("FILE")
{
    Description = "A Python file, or - for standard input.",
    DefaultValueFactory = _ => "-",
};

return Tool.Run(new RootCommand("Prints a file with each name x turned into data['x'].") { file }, args, line =>
{
    string path = line.GetRequiredValue(file);
    ParsedSource source = path == "-" ? ReadStandardInput() : ParsedSource.Load(Tool.ExistingFile(path));
    foreach (PythonSyntaxError error in source.Errors)
        Tool.Warn(error.ToString());
    if (source.Errors.Count > 0)
        return Tool.BadInput;

    new NameRewriter().Visit(source.Root);
    try
    {
        using Stream output = Console.OpenStandardOutput();
        output.Write(source.ToBytes());
        return Tool.Success;
    }
    catch (Exception error) when (error is InvalidTreeException or PythonSyntaxException)
    {
        Tool.Warn($"{path}: the result cannot be written: {error.Message}");
        return Tool.BadInput;
    }
});

static ParsedSource ReadStandardInput()
{
    using var bytes = new MemoryStream();
    Console.OpenStandardInput().CopyTo(bytes);
    return ParsedSource.From(bytes.ToArray(), new PythonParseOptions { FileName = "<stdin>" });
}
