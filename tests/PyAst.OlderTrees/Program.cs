using PyAst;

// For tests/against-python/older_trees.py. Reads paths, and prints each file's tree in the schema of 3.7 or 3.8 on one
// line.
SchemaDescriptor schema = args[0] == "3.7" ? Python37.PythonSchema.Descriptor : Python38.PythonSchema.Descriptor;
var options = new DumpOptions { ShowEmpty = true, IncludeAttributes = args.Contains("--positions") };
while (Console.ReadLine() is { } path)
{
    try
    {
        Console.WriteLine(schema.Convert<AstNode>(Ast.Parse(File.ReadAllBytes(path))).Dump(options));
    }
    catch (PythonSyntaxException)
    {
        Console.WriteLine();
    }
    catch (AstConversionException misfit)
    {
        Console.WriteLine(misfit.Message);
    }
}
