namespace PyAst.Analysis.Imports;

/// <summary>A file as it is before its imports are edited, with what the parts of an edit share.</summary>
internal sealed class ImportContext(AnalyzedFile file)
{
    public AnalyzedFile File => file;

    public SemanticModel Model => file.Model;

    public KnownModules Modules { get; } = new(file.Options);

    public ImportComments Comments { get; } = new(file.Source);

    public ImportRuns Runs => field ??= new ImportRuns(file.Source.Root, Comments);

    public ModuleHead Head => field ??= new ModuleHead(Runs, Modules);

    public SubmoduleLoaders Loaders => field ??= new SubmoduleLoaders(Model, Runs);

    private HashSet<Variable?> Imported => field ??= [.. Model.Imports.Select(import => import.Variable)];

    private Dictionary<Alias, ImportedName> Imports => field ??= Model.Imports.ToDictionary(import => import.Alias);

    public ImportedName? ImportOf(Alias alias) => Imports.GetValueOrDefault(alias);

    public bool IsImported(Variable variable) => Imported.Contains(variable);

    /// <summary>A new import beside one of the file's, and relative if that is.</summary>
    public NewImport Beside(ImportedName origin, ImportName import)
    {
        var old = ImportName.Of(origin.Statement, origin.Alias);
        ImportName full = Modules.ToAbsolute(import);
        ImportName written = !old.IsRelative || import.Member is null ? import
            : origin.Module == full.Module ? import with { Module = old.Module }
            : Modules.ToRelative(full);
        return new NewImport(written, origin.Statement) { Origin = origin };
    }

    /// <summary>Whether nothing reads the name of an import, which so is there for what it does.</summary>
    public bool IsNeverRead(Alias alias) =>
        !file.Options.IsPackage && ImportOf(alias)?.Variable is { References.Count: 0 };

    /// <summary>What a name would be at a node, or with none at the end, given what is known of stars.</summary>
    public Reach ReachOf(string name, PythonNode? at) =>
        Given(at is null ? Model.GetReachAtEnd(name) : Model.GetReach(name, at));

    public Reach Given(Reach reach) => reach.Given(star => Modules.StarBinds(star, reach.Variable.Name));

    /// <summary>The imports that may have bound a name at a node. None, if a star may be all that has.</summary>
    public ImportedName[] ImportsAt(string name, PythonNode at)
    {
        Variable variable = Model.Lookup(name, at);
        if (Model.HasStarImport && ReachOf(name, at).MayBeFromStar
            && Model.GetReach(name, at).Given(static _ => Certainty.No).MayBeUnbound)
        {
            return [];
        }

        IReadOnlyList<Binding> bindings = variable.Bindings.Count > 1 || variable.Scope.Kind == ScopeKind.Class
            ? Model.GetReach(name, at).Bindings
            : variable.Bindings;

        // Nothing reaches code that cannot run, which may mean any of them.
        if (bindings.Count == 0 && !Model.IsReachable(at))
            bindings = variable.Bindings;
        return [.. bindings.Select(binding => binding.Import).OfType<ImportedName>()];
    }
}
