namespace PyAst.Analysis.Imports;

/// <summary>Where an imported name is to be written.</summary>
/// <param name="Node">The place; null for anywhere in the file.</param>
/// <param name="Line">Its line.</param>
internal sealed record Use(PythonNode? Node, int Line)
{
    /// <summary>Variables that the code there reads already, and that so are known to be set when it runs.</summary>
    public Variable?[] Working { get; init; } = [];
}

/// <summary>Decides how a file can name what it is to use: by an import that it has, or by a new one.</summary>
/// <remarks>It changes nothing, and remembers the names that it has promised to new imports.</remarks>
internal sealed class ImportPlan(Mod.Module root, SemanticModel model)
{
    private readonly Dictionary<Stmt, Block> _blocks = Block.OfImports(root);
    private readonly Dictionary<string, string> _promised = [];

    private readonly ILookup<string, (ImportedName Found, ImportName Name)> _byPackage = model.Imports
        .Where(found => !found.IsStar)
        .Select(found => (Found: found, Name: ImportName.Of(found.Statement, found.Alias)))
        .ToLookup(import => import.Name.Package);

    /// <param name="full">The full name of what is to be used, such as <c>os.path.join</c>.</param>
    /// <param name="wanted">The import to add if the file has none that serves.</param>
    /// <param name="use">Where it is used.</param>
    /// <param name="additions">Gets the import that must be added, if any.</param>
    /// <returns>The name to write; null if the import's name is taken by something else than another import.</returns>
    public string? Spell(string full, ImportName wanted, Use use, List<ImportName> additions)
    {
        string SpellingUnder(ImportName import) => import.Bound + full[import.Target.Length..];

        string? reused = _byPackage[wanted.Package]
            .Where(import => DottedName.Extends(full, import.Name.Target) && Loads(import.Name, wanted.Module))
            .Where(import => Serves(import.Found, use)).Select(import => SpellingUnder(import.Name))
            .OrderBy(spelling => spelling == SpellingUnder(wanted) ? 0 : spelling.Length).FirstOrDefault();
        if (reused is not null)
            return reused;
        if (TryAdd(wanted, use, additions))
            return SpellingUnder(wanted);

        bool isTakenByImport = _promised.ContainsKey(wanted.Bound)
            || VariablesNamed(wanted.Bound, use).All(variable => variable.Bindings.All(b => b.Import is not null));
        return isTakenByImport && OtherForm(full, wanted) is { } other && TryAdd(other, use, additions)
            ? SpellingUnder(other)
            : null;
    }

    /// <summary>Sees to it that an import's own name means what it imports. False if that name is taken.</summary>
    public bool Require(ImportName wanted, Use use, List<ImportName> additions) =>
        _byPackage[wanted.Package].Any(import => import.Name.Bound == wanted.Bound
            && import.Name.Target == wanted.Target && Loads(import.Name, wanted.Module) && Serves(import.Found, use))
        || TryAdd(wanted, use, additions);

    /// <summary><c>from m import x</c> for <c>import m</c>, and the other way round.</summary>
    public static ImportName? OtherForm(string full, ImportName import) =>
        import.Member is not null ? (import.Package.Length > 0 ? new ImportName(import.Module, null, null) : null)
        : full.Length > import.Module.Length
            ? new ImportName(import.Module, new DottedName(full[(import.Module.Length + 1)..]).Root, null)
            : null;

    /// <summary>Importing a package does not load the modules under it, though <c>os</c> always has its path.</summary>
    private static bool Loads(ImportName import, string module) =>
        module is [.., '.'] || DottedName.Extends(import.FullName, module)
            || (import.FullName, module) is ("os", "os.path");

    private bool Serves(ImportedName import, Use use)
    {
        Variable variable = import.Variable!;
        if (variable.Scope != model.Module && use.Node is null)
            return false;
        if (!VariablesNamed(variable.Name, use).SequenceEqual([variable]))
            return false;
        if (use.Working.Contains(variable))
            return true;

        // The branches of a `try` bind one name to things that can stand in for each other.
        Block block = _blocks[import.Statement];
        if (variable.QualifiedName is null && !block.IsInTry)
            return false;
        if (block.Condition is { Statements: [var first, ..] all })
            return use.Line >= Math.Max(first.Lineno, import.Statement.Lineno) && use.Line <= all[^1].EndLineno;
        return use.Node is null || import.Statement.Lineno <= use.Line
            || RunsLater(model.GetScope(use.Node), import.Scope);
    }

    private static bool RunsLater(Scope scope, Scope outer)
    {
        for (Scope? inner = scope; inner is not null && inner != outer; inner = inner.Parent)
        {
            if (inner.Kind is ScopeKind.Function or ScopeKind.Lambda)
                return true;
        }

        return false;
    }

    private IEnumerable<Variable> VariablesNamed(string name, Use use) =>
        (use.Node is null ? model.Scopes.Select(scope => scope.Find(name)) : [model.Lookup(name, use.Node)])
            .OfType<Variable>().Where(variable => variable.Kind == VariableKind.Defined);

    private bool TryAdd(ImportName import, Use use, List<ImportName> additions)
    {
        string name = import.Bound;
        bool IsSame(Binding binding) =>
            binding.Import is { } found && ImportName.Of(found.Statement, found.Alias).Target == import.Target;

        // The import goes at the top, so it must also leave the module's own use of the name as it is.
        Variable global = model.Module.Lookup(name);
        if ((_promised.TryGetValue(name, out string? target) && target != import.Target)
            || (global.Kind == VariableKind.BuiltIn && global.References.Count > 0)
            || !VariablesNamed(name, use).Append(global).All(variable => variable.Bindings.All(IsSame)))
        {
            return false;
        }

        _promised[name] = import.Target;
        additions.Add(import);
        return true;
    }
}
