using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>What an import gives its variable, as the file writes it: a module, or one attribute of it.</summary>
/// <param name="Level">The number of leading dots.</param>
/// <param name="Module">The dotted name after them, which may be empty.</param>
/// <param name="Attribute">Empty for the module itself.</param>
internal readonly record struct ImportTarget(int Level, string Module, string Attribute)
{
    public static ImportTarget Of(ImportedName import)
    {
        string name = import.Alias.Name;
        if (import.Statement is Stmt.ImportFrom from)
            return new ImportTarget(from.Level ?? 0, from.Module ?? "", name == "*" ? "" : name);
        if (import.Alias.Asname is null)
            return new ImportTarget(0, Dotted.SplitFirst(name).First, "");

        // `import a.b as m` reads the attribute, which need not be the submodule.
        (string parent, string last) = Dotted.SplitLast(name);
        return parent.Length == 0 ? new ImportTarget(0, last, "") : new ImportTarget(0, parent, last);
    }

    /// <summary>Reads a module's name that may start with dots.</summary>
    public static ImportTarget Parse(string module)
    {
        string name = module.TrimStart('.');
        return new ImportTarget(module.Length - name.Length, name, "");
    }

    /// <summary>The module as it is written.</summary>
    public override string ToString() => new string('.', Level) + Module;
}
