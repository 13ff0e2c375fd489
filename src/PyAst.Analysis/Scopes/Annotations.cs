namespace PyAst.Analysis.Scopes;

/// <summary>The code of an annotation scope.</summary>
internal static class Annotations
{
    public static IEnumerable<Expr?> Of(PythonNode owner)
    {
        if (owner is not IFunctionDef function)
        {
            return owner switch
            {
                Stmt.AnnAssign assign => [assign.Annotation],
                Stmt.TypeAlias alias => [alias.Value],
                _ => owner.IterChildNodes<Expr>(),
            };
        }

        List<Expr?> annotations = [function.Returns];
        foreach (Arg parameter in new Parameters(function.Args ?? new Arguments()))
            annotations.Add(parameter.Annotation);
        return annotations;
    }
}
