namespace PyAst.Analysis.Imports;

/// <summary>Something that new code must be able to name, and the imports that would let it.</summary>
/// <param name="FullName">Such as <c>os.path.join</c>.</param>
/// <param name="Module">The start of that name which must have been loaded: <c>os.path</c>.</param>
/// <param name="Forms">The imports, the best first.</param>
internal sealed record WantedName(string FullName, string Module, ImportName[] Forms)
{
    /// <summary>Whether a person has named the first form, which so beats an import that would otherwise go.</summary>
    public bool IsAsked { get; init; }

    /// <summary>Whether only the first form's own name will do, as the code is written with it already.</summary>
    public bool IsFixed { get; init; }
}

/// <summary>Lists the imports by which a name can be written.</summary>
/// <remarks>
/// <c>from a import b</c> is right whether or not <c>b</c> is a module. <c>import a</c> gives <c>a.b</c> only if it is
/// none, and <c>import a.b</c> only if it is one. So a form is offered only where that is known.
/// </remarks>
internal static class ImportForms
{
    /// <summary>For an import that a person has named.</summary>
    /// <param name="modules">What is known.</param>
    /// <param name="given">The import.</param>
    /// <param name="attributes">What the code writes after the name that it binds, such as <c>.cwd</c>.</param>
    /// <param name="isCalled">Whether the code calls that, which shows it to be no module.</param>
    public static WantedName Given(KnownModules modules, ImportName given, string attributes, bool isCalled)
    {
        ImportName full = modules.ToAbsolute(given);
        string name = full.Target + attributes;
        if (given.Member is null)
        {
            string? next = name[Math.Min(full.Module.Length, name.Length)..].Split('.').ElementAtOrDefault(1);
            ImportName[] forms = next is null ? [given] : [given, new(full.Module, next, null)];
            return new(name, full.Module, forms) { IsAsked = true };
        }

        bool? isModule = isCalled && attributes.Length == 0 ? false : modules.IsModule(full.FullName);
        string module = isModule == false ? full.Module : full.FullName;
        return new(name, module, isModule is null || full.IsRelative ? [given] : [given, new(module, null, null)])
        {
            IsAsked = true,
        };
    }

    /// <summary>For a full name that takes the place of another, in the form by which that one was imported.</summary>
    /// <param name="modules">What is known.</param>
    /// <param name="name">The new name.</param>
    /// <param name="old">The import of the old one; null if it came by a star, or is the file's own.</param>
    /// <param name="oldAttributes">What the code wrote after the name which that import binds.</param>
    /// <param name="known">How many of the name's parts the caller knows to be its module; 0 to find out.</param>
    public static WantedName Like(
        KnownModules modules, DottedName name, ImportedName? old, string oldAttributes, int known = 0)
    {
        string[] parts = name.Parts;
        int count = known > 0 ? known
            : Math.Max(modules.CountModuleParts(parts), DottedName.CountShared(old?.Module.Split('.') ?? [], parts));
        string module = string.Join(".", parts, 0, count);
        var whole = new ImportName(module, null, null);
        ImportName[] fromParent = count > 1 ? [new(string.Join(".", parts, 0, count - 1), parts[count - 1], null)] : [];
        bool importsWhole = old is { Statement: Stmt.Import, Alias.Asname: null };
        if (count == parts.Length)
            return new(name.Text, module, importsWhole ? [whole, .. fromParent] : [.. fromParent, whole]);

        var member = new ImportName(module, parts[count], null);
        bool importsModule = old?.Statement is Stmt.Import;
        if (known == 0 && parts.Length > count + 1 && modules.IsModule(member.FullName) is null
            && !(importsModule && old!.Module == module))
        {
            return new(name.Text, member.FullName, [member]);
        }

        bool wentThroughModule =
            oldAttributes.Length > 0 && old is not null && modules.IsModule(old.QualifiedName) != false;
        return new(name.Text, module, importsWhole ? [whole, .. fromParent, member]
            : importsModule ? [.. fromParent, whole, member]
            : wentThroughModule ? [.. fromParent, member, whole]
            : [member, whole, .. fromParent]);
    }
}
