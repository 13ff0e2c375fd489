namespace PyAst.JudgeDriver;

/// <summary>The operations that parse, and show the tree.</summary>
internal static class Trees
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["check"] = Check,
        ["dump"] = Dump,
    };

    public static object Check(Request request) => request.Parse() is not null;

    public static object Dump(Request request) => Ast.Dump(ParseEveryWay(request), new DumpOptions
    {
        AnnotateFields = request.Flag("annotate_fields") ?? true,
        IncludeAttributes = request.Flag("include_attributes") ?? true,
        Indent = request.Number("indent"),
        ShowEmpty = request.Flag("show_empty") ?? false,
    });

    /// <summary>So every suite that asks for a tree also holds the verdict and the outline to that tree.</summary>
    private static Mod ParseEveryWay(Request request)
    {
        if (request.Mode == ParseMode.Exec)
        {
            var shortcuts = new Shortcuts(request.Text("source"), request.Bytes, request.Options);
            if (shortcuts.Verify() > 0)
                shortcuts.Verify("import", "yield", "x");
        }

        return request.Parse();
    }
}
