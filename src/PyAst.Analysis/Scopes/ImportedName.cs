namespace PyAst.Analysis;

/// <summary>One name of an <c>import</c> or a <c>from ... import</c>.</summary>
/// <remarks>A relative module keeps its leading dots, unless the model was given the file's package.</remarks>
public sealed class ImportedName
{
    internal ImportedName(Stmt statement, Alias alias, Scope scope, string? package)
    {
        Statement = statement;
        Alias = alias;
        Scope = scope;
        if (statement is Stmt.ImportFrom from)
        {
            Module = Locate(from.Module ?? "", Math.Max(from.Level ?? 0, 0), package);
            BoundName = QualifiedName = NameOf(alias.Name);
            IsLazy = from.IsLazy is not (0 or null);
        }
        else
        {
            Module = QualifiedName = alias.Name;
            BoundName = alias.Asname is null ? TopPackage(alias.Name) : alias.Name;
            IsLazy = ((Stmt.Import)statement).IsLazy is not (0 or null);
        }
    }

    /// <summary>The <c>Import</c> or <c>ImportFrom</c>.</summary>
    public Stmt Statement { get; }

    /// <summary>The name's node in that statement.</summary>
    public Alias Alias { get; }

    /// <summary>
    /// The module: <c>os.path</c> for both <c>import os.path</c> and <c>from os.path import join</c>.
    /// </summary>
    public string Module { get; }

    /// <summary>What is imported: <c>os.path</c>, <c>os.path.join</c>, or for a star <c>os.path.*</c>.</summary>
    public string QualifiedName { get; }

    /// <summary>The variable that it binds, which for <c>import os.path</c> is <c>os</c>; null for a star.</summary>
    public Variable? Variable { get; internal set; }

    /// <summary>The scope in which the statement stands.</summary>
    public Scope Scope { get; }

    /// <summary>Whether it is <c>from m import *</c>.</summary>
    public bool IsStar => Variable is null;

    /// <summary>Whether the statement starts with <c>lazy</c>.</summary>
    public bool IsLazy { get; }

    /// <summary>The qualified name of what <see cref="Variable"/> gets.</summary>
    internal string BoundName { get; }

    /// <summary>The start of <see cref="BoundName"/> that is a module, whatever attributes its package has.</summary>
    internal string SureModule => Statement is Stmt.ImportFrom ? Module : TopPackage(Module);

    /// <summary>The qualified name.</summary>
    public override string ToString() => QualifiedName;

    /// <summary>The qualified name of a member of <see cref="Module"/>.</summary>
    internal string NameOf(string member) => Module + (Module is [.., '.'] ? "" : ".") + member;

    internal static string TopPackage(string dotted) =>
        dotted.IndexOf('.') is >= 0 and int dot ? dotted[..dot] : dotted;

    internal static string Locate(string module, int level, string? package)
    {
        if (level == 0)
            return module;
        string[] parts = string.IsNullOrEmpty(package) ? [] : package!.Split('.');
        if (level > parts.Length)
            return new string('.', level) + module;
        string parent = string.Join(".", parts, 0, parts.Length - level + 1);
        return module.Length == 0 ? parent : $"{parent}.{module}";
    }
}
