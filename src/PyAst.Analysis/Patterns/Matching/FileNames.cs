using System.Runtime.CompilerServices;
using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>What the names of a searched file mean.</summary>
/// <remarks>
/// The search's walk notes which names are bound or imported anywhere. That settles most questions, so that few files
/// need their scopes worked out.
/// </remarks>
internal sealed class FileNames(SearchedFile file)
{
    private const string BuiltIns = "builtins";

    private readonly WordFilter _bound = new();

    /// <summary>For each name that an import binds, all that it is imported as.</summary>
    private readonly Dictionary<string, List<string>> _imported = [];

    /// <summary>The tree's model. A rewrite must ask for it before it changes the tree, or not at all.</summary>
    public SemanticModel Model => file.Model;

    /// <summary>For each name after an <c>as</c>, the last words of what is imported under it.</summary>
    public Dictionary<string, HashSet<string>> Aliases { get; } = [];

    public bool IsImported(string name) => _imported.ContainsKey(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(PythonNode node, NodeKind kind)
    {
        if (Binders.NameBoundBy(node, kind) is { } name)
            _bound.Add(name);
        else if (kind is NodeKind.Import or NodeKind.ImportFrom)
            NoteImports((Stmt)node);
    }

    /// <summary>Whether an expression is spelt as a pattern's dotted name, or as an import may let it be.</summary>
    public bool MayMean(Expr node, DottedName name) => name.IsSpellingOf(node) || MayBeImported(node, name) is not null
        || (node is Expr.Name plain && name.Root == BuiltIns && plain.Id == name.Last);

    /// <summary>Whether it is what that name stands for.</summary>
    public bool Means(Expr node, DottedName name)
    {
        if (name.IsSpellingOf(node))
            return !IsShadowed(name.Root, node) || (IsImported(name.Root) && Resolves(node, name));
        if (MayBeImported(node, name) is { } first && _imported[first].Count == 1 && !_bound.MayHold(first))
            return !SemanticModel.IsBuiltIn(first) || Resolves(node, name);
        return MayMean(node, name) && Resolves(node, name);
    }

    /// <summary>Whether at some node a variable hides the built-in, or the file's import, of its name.</summary>
    public bool IsShadowed(string name, PythonNode at)
    {
        bool isImported = _imported.TryGetValue(name, out List<string>? targets);
        bool mayBeBound = _bound.MayHold(name);
        if (!isImported && !mayBeBound)
            return false;
        bool isBuiltIn = SemanticModel.IsBuiltIn(name);
        if (!isBuiltIn && !(isImported && (mayBeBound || targets!.Count > 1)))
            return false;

        Variable variable = Model.Lookup(name, at);
        if (variable.Kind != VariableKind.Defined)
            return false;
        if (isBuiltIn)
            return variable.QualifiedName != $"{BuiltIns}.{name}";
        return !variable.Bindings.Any(binding => binding.Import is not null)
            || (Model.Module.Find(name) is { Kind: VariableKind.Defined, QualifiedName: { } outer }
                && outer != variable.QualifiedName);
    }

    private static bool IsFullName(string full, DottedName name) =>
        full == name.Text || (DottedName.Extends(full, BuiltIns) && full == $"{BuiltIns}.{name.Text}");

    private bool Resolves(Expr node, DottedName name) =>
        Model.GetQualifiedName(node) is { } full && IsFullName(full, name);

    /// <summary>The name that an expression starts with, if an import of that would give it the dotted name.</summary>
    private string? MayBeImported(Expr node, DottedName name)
    {
        if (node is Expr.Attribute attribute && attribute.Attr != name.Last)
            return null;
        Expr start = node;
        for (int part = 0; part < name.Parts.Length && start is Expr.Attribute inner; part++)
            start = inner.Value;
        if (start is not Expr.Name first || !_imported.TryGetValue(first.Id, out List<string>? targets))
            return null;
        return targets.Count > 1 || IsFullName(targets[0] + DottedName.Of(node)!.Text[first.Id.Length..], name)
            ? first.Id
            : null;
    }

    private void NoteImports(Stmt statement)
    {
        foreach (ImportName import in ImportName.AllIn(statement))
        {
            if (!_imported.TryGetValue(import.Bound, out List<string>? targets))
                _imported.Add(import.Bound, targets = []);

            // Only whether there is more than one is asked.
            if (targets.Count < 2 && !targets.Contains(import.Target))
                targets.Add(import.Target);
            if (import.Alias is null)
                continue;
            if (!Aliases.TryGetValue(import.Alias, out HashSet<string>? words))
                Aliases.Add(import.Alias, words = []);
            words.Add(new DottedName(import.Target).Last);
        }
    }
}
