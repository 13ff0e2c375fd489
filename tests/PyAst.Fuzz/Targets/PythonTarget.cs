namespace PyAst.Fuzz;

/// <summary>A file's bytes, through the parser, recovery and the tokenizer, and then its tree.</summary>
internal sealed class PythonTarget : Target
{
    public override IEnumerable<byte[]> Seeds() => ReadSeeds("python");

    public override bool Run(byte[] input)
    {
        Attempt<object, PythonSyntaxException>(() => Ast.Tokenize(input));

        // The length chooses the options, so that a find is a plain Python file.
        var options = new PythonParseOptions
        {
            TypeComments = true,
            Optimize = input.Length % 3,
            FeatureVersion = input.Length % 5 == 0 ? new Version(3, input.Length % 13) : null,
        };
        var mode = (ParseMode)(input.Length % 4);
        if (Attempt<Mod, PythonSyntaxException>(() => Ast.Parse(input, mode, options)) is { } other)
            Attempt<string, AstLimitException>(() => Ast.Unparse(other));

        try
        {
            return CheckSource(input);
        }
        catch (AstLimitException)
        {
            return false;
        }
    }

    private static bool CheckSource(byte[] input)
    {
        var source = ParsedSource.From(input);
        foreach (PythonSyntaxError error in source.Errors)
        {
            Require(!error.ToDisplayString().Any(c => char.IsControl(c) && c != '\n'), "errors show only text");
            Require(error.Span.End <= source.Text.Length || source.Text.Length == 0, "an error lies within the text");
        }

        Mod.Module? tree = Attempt<Mod.Module, PythonSyntaxException>(() => Ast.Parse(input));
        Require(tree is null == source.Errors.Count > 0, "recovery finds errors exactly where parsing fails");
        Ast.Dump(source.Root);
        Ast.Unparse(source.Root);
        Require(Ast.Validate(source.Root).Count == 0, "a recovered tree is valid");
        Require(source.Tokens[^1].Kind == PythonTokenKind.EndMarker, "any text has tokens");
        Require(source.ToBytes().AsSpan().SequenceEqual(input), "an untouched file comes back as it was");
        if (tree is null)
            return false;

        Require(Ast.Compare(tree, source.Root, compareAttributes: true), "both ways of parsing give one tree");
        Require(Ast.Compare(tree, Ast.Clone(tree), compareAttributes: true), "a clone is equal");
        Require(Ast.Compare(tree, Ast.FromJson(Ast.ToJson(tree)), compareAttributes: true), "JSON loses nothing");
        new ConstantFolder().Visit(tree);
        return true;
    }
}
