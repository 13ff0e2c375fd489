using System.Text;

namespace PyAst.Fuzz;

/// <summary>Text through <c>FromJson</c>. It can give trees that no source does, so those are used too.</summary>
internal sealed class JsonTarget : Target
{
    private static readonly AstJsonOptions Short = new() { IncludeAttributes = false };

    public override IEnumerable<byte[]> Seeds() => ReadSeeds("python")
        .SelectMany(source => ParsedSource.From(source).Root.Body)
        .Select((statement, index) => Encoding.UTF8.GetBytes(Ast.ToJson(statement, index % 8 == 0 ? null : Short)));

    public override bool Run(byte[] input)
    {
        if (Attempt<PythonNode, AstJsonException>(() => Ast.FromJson(Encoding.UTF8.GetString(input))) is not { } tree)
            return false;

        if (Attempt<string, AstLimitException>(() => Ast.ToJson(tree)) is { } json)
            Require(Ast.Compare(tree, Ast.FromJson(json), compareAttributes: true), "JSON loses nothing");
        Ast.Validate(tree);
        Attempt<string, AstLimitException>(() => Ast.Dump(tree));
        Attempt<string, InvalidTreeException>(() => Ast.Unparse(tree));
        return true;
    }
}
