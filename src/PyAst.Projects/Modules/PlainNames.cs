namespace PyAst.Projects.Modules;

/// <summary>The names that a package is seen to have at a glance, which spares most packages a model.</summary>
internal static class PlainNames
{
    /// <summary>What it takes from other modules, and what its top-level statements define and do not delete.</summary>
    public static HashSet<string> Of(Mod.Module tree, WrittenImport[] imports)
    {
        HashSet<string> names = [];
        foreach (WrittenImport import in imports)
        {
            if (import is { Module: not "", RunsOnImport: true })
                names.UnionWith(import.Names.Select(static name => name.Alias ?? name.Name));
        }

        foreach (Stmt statement in tree.Body)
        {
            if (statement is Stmt.Delete deletion)
                names.ExceptWith(deletion.Descendants<Expr.Name>().Select(static name => name.Id));
            else if (TopLevel.DefinedBy(statement) is { } name && statement is not Stmt.AnnAssign { Value: null })
                names.Add(name);
        }

        return names;
    }
}
