using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>What the names of a searched file mean.</summary>
/// <remarks>
/// The search's walk notes which names are bound or imported anywhere. That settles most questions, so that few files
/// need their scopes worked out.
/// </remarks>
internal sealed class FileNames(PythonNode root)
{
    private const string BuiltIns = "builtins";

    private readonly WordFilter _bound = new();

    /// <summary>For each name that an import binds, all that it is imported as.</summary>
    private readonly Dictionary<string, List<string>> _imported = [];

    /// <summary>The tree's model. A rewrite must ask for it before it changes the tree, or not at all.</summary>
    public SemanticModel Model => field ??= SemanticModel.For(root);

    /// <summary>For each name after an <c>as</c>, the last words of what is imported under it.</summary>
    public Dictionary<string, HashSet<string>> Aliases { get; } = [];

    public bool IsImported(string name) => _imported.ContainsKey(name);

    public void Note(PythonNode node)
    {
        if (Binders.NameBoundBy(node) is { } name)
            _bound.Add(name);
        else if (node is Stmt.Import or Stmt.ImportFrom)
            NoteImports((Stmt)node);
    }

    /// <summary>Whether an expression is what a pattern's dotted name stands for.</summary>
    public bool Means(Expr node, DottedName name)
    {
        if (name.IsSpellingOf(node))
            return !IsShadowed(name.Root, node) || Resolves(node, name);
        if (node is Expr.Name plain)
        {
            return (plain.Id == name.Last && (IsImported(plain.Id) || name.Root == BuiltIns)
                || (Aliases.TryGetValue(plain.Id, out HashSet<string>? words) && words.Contains(name.Last)))
                && Resolves(node, name);
        }

        if (node is not Expr.Attribute attribute || attribute.Attr != name.Last)
            return false;
        Expr first = attribute.Value;
        for (int part = 1; part < name.Parts.Length && first is Expr.Attribute inner; part++)
            first = inner.Value;
        return first is Expr.Name start && IsImported(start.Id) && Resolves(node, name);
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

    private bool Resolves(Expr node, DottedName name) =>
        Model.GetQualifiedName(node) is { } full && (full == name.Text || full == $"{BuiltIns}.{name.Text}");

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
