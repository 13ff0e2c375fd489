namespace PyAst.Conformance;

/// <summary>The operations that parse, and show the tree.</summary>
internal static class Trees
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["check"] = Check,
        ["dump"] = Dump,
    };

    public static object Check(Request request) => request.Parse() is not null;

    public static object Dump(Request request) => Ast.Dump(request.Parse(), new DumpOptions
    {
        AnnotateFields = request.Flag("annotate_fields") ?? true,
        IncludeAttributes = request.Flag("include_attributes") ?? true,
        Indent = request.Number("indent"),
        ShowEmpty = request.Flag("show_empty") ?? false,
    });
}
