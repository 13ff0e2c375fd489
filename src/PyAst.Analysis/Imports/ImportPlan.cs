using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>Where new code is to stand.</summary>
/// <param name="Node">The place; null for anywhere below the module's imports.</param>
/// <param name="Origins">The imports that gave the replaced code its name. They all bind one variable.</param>
internal sealed record ImportUse(PythonNode? Node, ImportedName[] Origins);

/// <summary>What some new code needs of the file's imports.</summary>
internal sealed class ImportClaims
{
    public List<NewImport> Added { get; } = [];

    /// <summary>The imports that it uses, which so must stay.</summary>
    public List<ImportedName> Used { get; } = [];

    /// <summary>The variables whose names it takes for something else, so that their other imports must go.</summary>
    public List<(Variable Variable, string Target)> Displaced { get; } = [];
}

/// <summary>Decides how a file can name what it is to use: by an import that it has, or by a new one.</summary>
/// <remarks>It changes nothing, and remembers the names that it has promised.</remarks>
/// <param name="context">The file.</param>
/// <param name="isLeaving">Whether an import will go, unless new code uses it.</param>
/// <param name="isUnwanted">Whether it will go in any case.</param>
internal sealed class ImportPlan(
    ImportContext context, Func<ImportedName, bool> isLeaving, Func<ImportedName, bool> isUnwanted)
{
    /// <summary>A file may import one thing under any number of names. Only so many are tried.</summary>
    private const int MostAliases = 8;

    private readonly SemanticModel _model = context.Model;
    private readonly NameClaims _names = new(context, isLeaving);

    /// <summary>The names by which the file imports each thing, in any scope.</summary>
    private readonly Dictionary<string, string[]> _namesOf = context.Model.Imports.Where(import => !import.IsStar)
        .GroupBy(import => import.BoundName, import => Scopes.Occurrences.NameOf(import.Alias)!)
        .ToDictionary(names => names.Key, names => names.Distinct().Take(MostAliases).ToArray());

    /// <summary>The new imports at the head of the module, which any later code can count on.</summary>
    private readonly HashSet<ImportName> _atHead = [];

    /// <summary>Keeps later imports from taking the name of one that is added in any case.</summary>
    public void Reserve(ImportName import, Scope? scope) =>
        _names.Promise(context.Modules.ToAbsolute(import), scope ?? _model.Module);

    /// <summary>The name to write; null if none is free.</summary>
    public string? Spell(WantedName wanted, ImportUse use, ImportClaims claims)
    {
        if (wanted.Forms is [{ Module: FutureImports.Module, Member: { } feature, Alias: null } directive, ..]
            && directive.FullName == wanted.FullName)
        {
            // It is there for the compiler, so no other form will do, and a variable of its name is no obstacle.
            if (!FutureImports.Enable(_model.Module.Node as Mod, feature))
                claims.Added.Add(new(directive, context.Head.RunFor(ImportSection.Future, null)?.Statements[^1]));
            return feature;
        }

        string full = wanted.FullName;
        if (wanted.Module == context.Modules.Own && full.Length > wanted.Module.Length && !wanted.IsFixed)
            return SpellOwn(full[(wanted.Module.Length + 1)..], use);

        ImportName best = context.Modules.ToAbsolute(wanted.Forms[0]);
        IEnumerable<(string Name, string Target)> others = wanted.IsFixed ? [] :
        [
            .. use.Origins.Take(1).Where(origin => DottedName.Extends(full, origin.BoundName))
                .Select(origin => (Scopes.Occurrences.NameOf(origin.Alias)!, origin.BoundName)),
            .. DottedName.Prefixes(full).Reverse().SelectMany(
                target => (_namesOf.GetValueOrDefault(target) ?? []).Select(name => (name, target))),
        ];
        foreach ((string name, string target) in others.Prepend((best.Bound, best.Target)))
        {
            if (FindServing(name, target, wanted, use) is not { } imports
                || (wanted.IsAsked && name != best.Bound && imports.TrueForAll(import => isLeaving(import))))
            {
                continue;
            }

            _names.Use(imports, use.Node);
            claims.Used.AddRange(imports);
            return name + full[target.Length..];
        }

        foreach (ImportName form in wanted.IsFixed || IsHiddenModule(wanted, use) ? [wanted.Forms[0]] : wanted.Forms)
        {
            if (TryAdd(form, use, claims))
                return form.Bound + full[context.Modules.ToAbsolute(form).Target.Length..];
        }

        return null;
    }

    /// <summary>The same, and if every form is taken, under an alias.</summary>
    public string SpellOrAlias(WantedName wanted, ImportUse use, ImportClaims claims)
    {
        string? spelling = Spell(wanted, use, claims);
        ImportName form = wanted.Forms[0];
        string full = context.Modules.ToAbsolute(form).FullName;
        for (string alias = $"{full[(full.LastIndexOf('.') + 1)..]}_"; spelling is null; alias += "_")
        {
            if (TryAdd(form with { Alias = alias }, use, claims, heedsStars: false))
                spelling = alias + wanted.FullName[full.Length..];
        }

        return spelling;
    }

    /// <summary>A variable with the name of a module that a person asks for is for that person to look at.</summary>
    private bool IsHiddenModule(WantedName wanted, ImportUse use) =>
        wanted is { IsAsked: true, Forms: [{ Member: null } form, _] } && use.Node is not null
        && _model.Lookup(form.Bound, use.Node).Bindings
            is [{ Import: null }, ..] or [.., { Import: null, Kind: not BindingKind.Deletion }];

    /// <summary>A module does not import itself.</summary>
    private string? SpellOwn(string name, ImportUse use)
    {
        Reach reach = context.ReachOf(ImportedName.TopPackage(name), use.Node);
        return reach is { MayBeUnbound: false, Variable.Scope.Kind: ScopeKind.Module } ? name : null;
    }

    /// <summary>The imports that give a name its value, if on every path that is what is wanted.</summary>
    private List<ImportedName>? FindServing(string name, string target, WantedName wanted, ImportUse use)
    {
        Variable variable = use.Node is null ? _model.Module.Lookup(name) : _model.Lookup(name, use.Node);
        if (variable.Kind != VariableKind.Defined || !_names.IsVisible(variable, use.Node))
            return null;

        // Wherever the replaced code found its name bound, the new code does.
        IEnumerable<ImportedName?> binders = use.Origins;
        if (use.Origins.FirstOrDefault()?.Variable != variable)
        {
            Reach reach = context.ReachOf(name, use.Node);
            if (reach.MayBeUnbound || reach.MayBeFromStar
                || (use.Node is null && !reach.Bindings.All(context.Head.Holds)))
                return null;
            binders = reach.Bindings.Select(binding => binding.Import);
        }

        List<ImportedName> imports = [];
        foreach (ImportedName? binder in binders)
        {
            if (binder?.BoundName != target)
                return null;
            ImportedName loader = context.Loaders.Closest(binder, wanted.FullName);
            if (isUnwanted(binder) || isUnwanted(loader) || !Loads(loader, wanted.Module))
                return null;
            imports.Add(loader);
        }

        return imports.Count > 0 ? imports : null;
    }

    /// <summary>Importing a package does not load the modules under it, though <c>os</c> always has its path.</summary>
    public static bool Loads(ImportedName import, string module) => module is [.., '.']
        || DottedName.Extends(import.QualifiedName, module) || (import.QualifiedName, module) is ("os", "os.path");

    private bool TryAdd(ImportName form, ImportUse use, ImportClaims claims, bool heedsStars = true)
    {
        ImportName full = context.Modules.ToAbsolute(form);
        ImportSection section = ImportOrder.SectionOf(form, context.Modules);
        ImportRun? head = context.Head.RunFor(section, use.Node);
        bool TryAt(Scope scope, NewImport[] imports)
        {
            if (!_names.TryTake(full, scope, imports[0].Anchor, use.Node, heedsStars, claims))
                return false;
            claims.Added.AddRange(imports);
            return true;
        }

        if (section != ImportSection.Future && use.Origins is [var first, ..]
            && !IsBetterAtHead(full, use.Origins, head))
        {
            // Under `global`, the old name was seen where a new one beside it would not be.
            bool isShared = Array.TrueForAll(use.Origins, origin => origin.Scope == first.Scope)
                && (first.Variable!.Scope == first.Scope || _model.GetScope(use.Node!) == first.Scope);
            if (isShared && TryAt(first.Scope, Array.ConvertAll(use.Origins, origin => context.Beside(origin, form))))
                return true;
            if (first.Scope == _model.Module || !_atHead.Contains(full))
                return false;
        }

        if (!TryAt(_model.Module, [new NewImport(form, head?.Statements[^1])]))
            return false;
        _atHead.Add(full);
        return true;
    }

    /// <summary>An unrelated import that stays says nothing of what the new one must wait for.</summary>
    private bool IsBetterAtHead(ImportName import, ImportedName[] origins, ImportRun? head) =>
        origins is [{ IsLazy: false } origin] && context.Runs.Of(origin.Statement) is { Block.Owner: Mod } run
        && head?.Start > run.Start
        && ImportedName.TopPackage(origin.Module) != import.Package && !isLeaving(origin);
}
