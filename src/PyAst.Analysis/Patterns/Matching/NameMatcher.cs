using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>Whether an expression is what a pattern's dotted name stands for.</summary>
/// <remarks>
/// The name stands for the thing that has that full name, and only the model says whether an expression is that thing.
/// Where the file has no such thing, as for <c>self.x</c> or <c>np.array</c>, the name stands for its own spelling.
/// </remarks>
internal static class NameMatcher
{
    public const string BuiltIns = "builtins";

    /// <summary>No name has more parts, and the limit keeps a long chain of attributes linear.</summary>
    private const int MostParts = 64;

    /// <summary>A quick test, which saves making the model. False is final, and true says nothing.</summary>
    public static bool MayMean(SearchedFile file, Expr node, DottedName name)
    {
        if (name.IsSpellingOf(node))
            return true;
        if (RootOf(node) is not { } root)
            return false;

        ImportedWords imports = file.Imports;
        string word = (node as Expr.Attribute)?.Attr ?? root.Id;
        bool mayBeQualified = imports.Binds(root.Id) || imports.HasStar || name.Root == BuiltIns
            || (file.File?.Options.ModuleName is { } own && DottedName.Extends(name.Text, own.ToString()));
        return mayBeQualified
            && (word == name.Last || imports.Aliases.ContainsKey(word) || file.HasSpelling(name.Last, word));
    }

    public static Verdict Means(SearchedFile file, Expr node, DottedName name)
    {
        bool isBuiltIn = SemanticModel.IsBuiltIn(name.Root), isSpelt = name.IsSpellingOf(node);
        if (isSpelt && !isBuiltIn && !file.Imports.Binds(name.Root))
            return Verdict.Yes;

        Verdict meaning = isBuiltIn ? HasFullName(file, node, $"{BuiltIns}.{name.Text}") : Verdict.No;
        if (!meaning.IsYes)
            meaning = meaning.Or(HasFullName(file, node, name.Text));
        return meaning.IsYes || isBuiltIn || !isSpelt || !IsAlias(file.Model, RootOf(node)) ? meaning : Verdict.Yes;
    }

    public static Verdict HasFullName(SearchedFile file, Expr node, string name) =>
        file.Model.Means(node, name, out string? doubt) switch
        {
            Certainty.Yes => Verdict.Yes,
            Certainty.Maybe => Verdict.Maybe(doubt!),
            Certainty.No => Verdict.No,
            var other => throw new InvalidOperationException($"No answer is {other}."),
        };

    public static Expr.Name? RootOf(Expr node)
    {
        for (int part = 0; part < MostParts && node is Expr.Attribute attribute; part++)
            node = attribute.Value;
        return node as Expr.Name;
    }

    /// <summary>Whether a name is the file's own word for an import, like <c>np</c>, and hides no other.</summary>
    private static bool IsAlias(SemanticModel model, Expr.Name? name)
    {
        if (name is null || model.GetVariable(name) is not { Kind: VariableKind.Defined } variable)
            return true;
        ImportedName[] imports = [.. variable.Bindings.Select(binding => binding.Import).OfType<ImportedName>()];
        return imports.Length > 0 && !Array.Exists(imports, import => import.BoundName == name.Id)
            && (model.Module.Find(name.Id)?.QualifiedName is not { } outer || outer == variable.QualifiedName);
    }
}
