using System.Runtime.CompilerServices;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>The words of a file's imports, wherever they stand. They serve only to rule a match out.</summary>
internal sealed class ImportedWords
{
    private static readonly ConditionalWeakTable<AnalyzedFile, ImportedWords> Known = new();

    private readonly HashSet<string> _bound = [];

    public bool HasStar { get; private set; }

    /// <summary>For each name after an <c>as</c>, the last words of what is imported under it.</summary>
    public Dictionary<string, HashSet<string>> Aliases { get; } = [];

    /// <summary>For a file that many searches look into.</summary>
    public static ImportedWords Of(AnalyzedFile file) => Known.GetValue(file, key => Of(key.Source.Root));

    public static ImportedWords Of(PythonNode root)
    {
        var words = new ImportedWords();
        foreach (Alias alias in Ast.Walk(root).OfType<Alias>())
            words.Add(alias);
        return words;
    }

    public bool Binds(string name) => _bound.Contains(name);

    public void Add(Alias alias)
    {
        if (Occurrences.NameOf(alias) is { } name)
            _bound.Add(name);
        else
            HasStar = true;
        if (alias.Asname is null)
            return;
        if (!Aliases.TryGetValue(alias.Asname, out HashSet<string>? words))
            Aliases.Add(alias.Asname, words = []);
        words.Add(alias.Name[(alias.Name.LastIndexOf('.') + 1)..]);
    }
}
