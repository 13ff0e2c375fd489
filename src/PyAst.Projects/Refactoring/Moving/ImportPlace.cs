using PyAst.Analysis;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>
/// What an import names: <c>import Module</c>, or <c>from Module import Member</c>, by the full name.
/// </summary>
internal sealed record ImportPlace(string Module, string? Member)
{
    /// <summary>The name that it binds without <c>as</c>.</summary>
    public string Bound => Member ?? Modules.Dotted.SplitFirst(Module).First;

    /// <summary>The statement, for code in a package.</summary>
    /// <param name="alias">The name after <c>as</c>, if any.</param>
    /// <param name="package">The package to be relative to; null to write the full name.</param>
    public Stmt ToStatement(string? alias, ModuleName? package)
    {
        if (Member is null)
            return new Stmt.Import([new Alias(Module, alias)], isLazy: 0);
        var statement = new Stmt.ImportFrom(null, [new Alias(Member, alias)], 0, isLazy: 0);
        SetModule(statement, Spell(Module, package));
        return statement;
    }

    /// <summary>A module's name after <c>from</c>: with dots if there is a package, and they can lead there.</summary>
    public static string Spell(string module, ModuleName? package) =>
        (package is not null && ModuleName.TryParse(module, out ModuleName? name) ? name.RelativeTo(package) : null)
        ?? module;

    public static void SetModule(Stmt.ImportFrom statement, string written)
    {
        string name = written.TrimStart('.');
        (statement.Module, statement.Level) = (name.Length > 0 ? name : null, written.Length - name.Length);
    }

    /// <summary>The package from which a module's relative imports start.</summary>
    public static ModuleName? PackageOf(AnalysisOptions file) => file.IsPackage
        ? file.ModuleName
        : file.ModuleName?.Parent;

    /// <summary>The full name of the module after <c>from</c>; null if its dots lead out of the top package.</summary>
    public static string? ModuleOf(Stmt.ImportFrom statement, ModuleName? package)
    {
        for (int level = 1; level < statement.Level; level++)
            package = package?.Parent;
        return statement.Level is null or 0 ? statement.Module
            : package is null ? null
            : Modules.Dotted.Join(package.ToString(), statement.Module ?? "");
    }
}
