namespace PyAst.Analysis.Imports;

/// <summary>Which of several imports such as <c>import a.b</c> and <c>import a.c</c> loads which submodule.</summary>
/// <remarks>They all bind <c>a</c>, so flow names only the last. One before it in its block has run as well.</remarks>
internal sealed class SubmoduleLoaders
{
    private readonly ImportRuns _runs;

    /// <summary>By block and module: the import of just that module, or else the first that loads it.</summary>
    private readonly Dictionary<(Syntax.StatementBlock, string), List<ImportedName>> _loaders = [];

    private readonly Dictionary<ImportedName, int> _order = [];
    private readonly Dictionary<Variable, bool> _isPackage = [];

    public SubmoduleLoaders(SemanticModel model, ImportRuns runs)
    {
        _runs = runs;
        foreach (ImportedName import in model.Imports)
        {
            if (!IsPlain(import) || runs.Of(import.Statement) is not { } run)
                continue;
            _order[import] = _order.Count;
            foreach (string module in DottedName.Prefixes(import.Module))
            {
                (Syntax.StatementBlock, string) key = (run.Block, module);
                if (!_loaders.TryGetValue(key, out List<ImportedName>? known))
                    _loaders[key] = [import];
                else if (module == import.Module && known[0].Module != module)
                    known.Insert(0, import);
            }
        }
    }

    /// <summary>Whether a variable is a package that several imports, and nothing else, bind.</summary>
    public bool IsSharedPackage(Variable variable)
    {
        if (!_isPackage.TryGetValue(variable, out bool isPackage))
        {
            _isPackage[variable] = isPackage = variable.Bindings.Count > 1
                && variable.Bindings.All(binding => binding.Import is { } import && _order.ContainsKey(import));
        }

        return isPackage;
    }

    /// <summary>Of the imports that have run when one has, the one that loads most of a dotted name.</summary>
    public ImportedName Closest(ImportedName binder, string full)
    {
        if (!IsSharedPackage(binder.Variable!))
            return binder;
        foreach (string module in DottedName.Prefixes(full).Reverse())
        {
            if (binder.Module == module)
                return binder;
            if (_loaders.TryGetValue((_runs.Of(binder.Statement)!.Block, module), out List<ImportedName>? loaders)
                && loaders.Find(loader => _order[loader] <= _order[binder]) is { } loader
                && (loader.Module == module || !DottedName.Extends(binder.Module, module)))
            {
                return loader;
            }

            if (DottedName.Extends(binder.Module, module))
                return binder;
        }

        return binder;
    }

    private static bool IsPlain(ImportedName import) => import is { Statement: Stmt.Import, Alias.Asname: null };
}
