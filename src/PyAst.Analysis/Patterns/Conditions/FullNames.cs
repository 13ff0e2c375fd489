using System.Text.RegularExpressions;
using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes.Flow;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>The full names that a condition wants, in which <c>*</c> is any text within a part.</summary>
internal sealed class FullNames
{
    private const string BuiltIns = NameMatcher.BuiltIns + ".";

    private readonly HashSet<string> _exact = [];
    private readonly Regex? _wild;

    /// <exception cref="ArgumentException">One is not a dotted name.</exception>
    public FullNames(string[] names)
    {
        List<string> wild = [];
        foreach (string name in names)
        {
            if (!PythonNames.IsDottedName(name.Replace('*', 'x')))
                throw new ArgumentException($"{new PyStr(name)} is not a dotted name.");
            if (name.IndexOf('*') < 0)
                _exact.Add(name);
            else
                wild.Add(Regex.Escape(name).Replace(@"\*\*", "(?:.+)").Replace(@"\*", "[^.]*"));
        }

        Packages = [.. names.Select(name => SemanticModel.IsBuiltIn(name) ? NameMatcher.BuiltIns : name.Split('.')[0])];
        _wild = wild.Count == 0 ? null : new Regex($"^(?:{string.Join("|", wild)})$", RegexOptions.CultureInvariant);
    }

    /// <summary>The first part of each name.</summary>
    public string[] Packages { get; }

    public bool Has(string name) => _exact.Contains(name) || _wild?.IsMatch(name) == true
        || (name.StartsWith(BuiltIns, StringComparison.Ordinal) && _exact.Contains(name[BuiltIns.Length..]));

    public Verdict Test(HoleItem item)
    {
        if (item.Expression is { } node)
            return Test(item.File, node);
        string? text = item.BareName ?? (item.Node as Alias)?.Name ?? (item.Node as Keyword)?.Arg
            ?? Scopes.Occurrences.NameOf(item.Node);
        return Verdict.Of((text is not null && Has(text))
            || (item.Declaration is { } own && ValueSource.Declared(item.File, own).FullName is { } full && Has(full)));
    }

    public Verdict Test(SearchedFile file, Expr node)
    {
        if (NameMatcher.RootOf(node) is not { } root)
            return Verdict.No;

        // Nothing binds it, as in an example without its imports, so it can only mean what it spells.
        string spelling = DottedName.Of(node)!.Text;
        if (file.Model.GetVariable(root)?.Kind == VariableKind.Undefined)
            return Verdict.Of(Has(spelling));

        // These are only guesses, of which the model then says whether it has them.
        List<string> names = [BuiltIns + spelling, $"{file.File?.Options.ModuleName}.{spelling}"];
        foreach (Holding origin in ValueSource.OriginsOf(file, root))
        {
            if ((origin.Binding?.Import ?? origin.Star) is not { } import)
                continue;
            string name = (import.IsStar ? import.NameOf(root.Id) : import.BoundName) + spelling[root.Id.Length..];
            NameChain chain = ValueSource.Follow(file, import, name);
            names.AddRange([name, .. chain.Certain, .. chain.Possible]);
        }

        return Verdict.Any(
            names.Where(name => name[0] != '.' && Has(name)), name => NameMatcher.HasFullName(file, node, name));
    }
}
