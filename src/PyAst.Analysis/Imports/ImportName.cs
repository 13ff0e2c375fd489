namespace PyAst.Analysis.Imports;

/// <summary>
/// One thing that is imported: <c>import Module as Alias</c>, or <c>from Module import Member as Alias</c>.
/// </summary>
/// <param name="Module">The module, with the leading dots of a relative import.</param>
/// <param name="Member">What is taken from it; null for the module itself.</param>
/// <param name="Alias">The name after <c>as</c>, or null.</param>
internal sealed record ImportName(string Module, string? Member, string? Alias)
{
    /// <summary>The name that it binds.</summary>
    public string Bound => Alias ?? Member ?? Package;

    /// <summary>The full name of what <see cref="Bound"/> then is: <c>os</c> after <c>import os.path</c>.</summary>
    public string Target => Member is null && Alias is null ? Package : FullName;

    public string FullName => Member is null ? Module : Module is [.., '.'] ? Module + Member : $"{Module}.{Member}";

    /// <summary>The first part of the module's name, which is empty for a relative import.</summary>
    public string Package => Module.IndexOf('.') is >= 0 and int dot ? Module[..dot] : Module;

    public bool IsRelative => Module is ['.', ..];

    /// <exception cref="ArgumentException">The module or the member is not a name.</exception>
    public static ImportName Parse(string module, string? member)
    {
        ArgumentNullException.ThrowIfNull(module);
        if (member is null || module.Length == 0 || module.TrimStart('.').Length > 0)
            DottedName.Parse(member is null ? module : module.TrimStart('.'), nameof(module));
        return new ImportName(module, member is null ? null : DottedName.ParseWord(member, nameof(member)), null);
    }

    /// <summary>What a statement imports, which is nothing unless it is an import.</summary>
    public static IEnumerable<ImportName> AllIn(Stmt statement) => AliasesOf(statement).Select(a => Of(statement, a));

    public static Alias[] AliasesOf(Stmt statement) =>
        (statement as Stmt.Import)?.Names ?? (statement as Stmt.ImportFrom)?.Names ?? [];

    public static void SetAliases(Stmt statement, Alias[] aliases)
    {
        if (statement is Stmt.Import import)
            import.Names = aliases;
        else
            ((Stmt.ImportFrom)statement).Names = aliases;
    }

    public static ImportName Of(Stmt statement, Alias alias) => statement is Stmt.ImportFrom from
        ? new ImportName(new string('.', from.Level ?? 0) + from.Module, alias.Name, alias.Asname)
        : new ImportName(alias.Name, null, alias.Asname);

    /// <summary>Whether code that has this import can write a name.</summary>
    public bool Provides(DottedName name) => DottedName.Extends(name.Text, Alias ?? Member ?? Module);

    public Alias ToAlias() => new(Member ?? Module, Alias);

    public Stmt ToStatement(bool isLazy)
    {
        string name = Module.TrimStart('.');
        int lazy = isLazy ? 1 : 0;
        return Member is null
            ? new Stmt.Import([ToAlias()], lazy)
            : new Stmt.ImportFrom(name.Length > 0 ? name : null, [ToAlias()], Module.Length - name.Length, lazy);
    }
}
