namespace PyAst.Analysis.Imports;

/// <summary>What a file can tell of modules by their names: which are modules at all, and whose they are.</summary>
internal sealed class KnownModules(AnalysisOptions options)
{
    private readonly Dictionary<string, AnalyzedFile?> _opened = [];

    /// <summary>The file's own module, if it has a name.</summary>
    public string? Own { get; } = options.ModuleName?.ToString();

    /// <summary>The package from which the file's relative imports start.</summary>
    private ModuleName? Package { get; } = options.IsPackage ? options.ModuleName : options.ModuleName?.Parent;

    /// <summary>Whether a dotted name is a module, and not a member of one. Null if only a run can tell.</summary>
    public bool? IsModule(string name)
    {
        int dot = name.LastIndexOf('.');
        if (dot <= 0 || name == Own || Open(name) is not null)
            return true;
        if (Open(name[..dot]) is not { } parent)
            return StandardLibrary.IsSubmodule(name);
        return parent.Options.IsPackage && parent.Model.Module.Find(name[(dot + 1)..]) is null ? null : false;
    }

    /// <summary>How many of a name's first parts are known to be a module. It is at least one.</summary>
    public int CountModuleParts(string[] parts)
    {
        int count = parts.Length;
        while (count > 1 && IsModule(string.Join(".", parts, 0, count)) != true)
            count--;
        return count;
    }

    /// <summary>Whether a top-level package is the project's own.</summary>
    public bool IsFirstParty(string package) => Package?.Parts[0] == package || Open(package) is not null;

    public Certainty StarBinds(ImportedName star, string name) =>
        options.OtherModules?.StarBinds(star.Module, name) ?? Certainty.Maybe;

    /// <summary>The import with its module's full name, if the file's package is known.</summary>
    public ImportName ToAbsolute(ImportName import)
    {
        string rest = import.Module.TrimStart('.');
        int level = import.Module.Length - rest.Length;
        return level == 0 ? import : import with { Module = ImportedName.Locate(rest, level, Package?.ToString()) };
    }

    /// <summary>The import with as few dots as lead to its module, if it can be written with dots.</summary>
    public ImportName ToRelative(ImportName import) =>
        import.Member is not null && Package is not null && ModuleName.TryParse(import.Module, out ModuleName? module)
            ? import with { Module = module.RelativeTo(Package) ?? import.Module }
            : import;

    private AnalyzedFile? Open(string name)
    {
        if (options.OtherModules is not { } others)
            return null;
        if (!_opened.TryGetValue(name, out AnalyzedFile? file))
            _opened[name] = file = ModuleName.TryParse(name, out ModuleName? module) ? others.Open(module) : null;
        return file;
    }
}
