namespace PyAst.Projects.Modules;

/// <summary>Remembers which files may hold a word, and under which other words imports pass it on.</summary>
internal sealed class WordIndex(ModuleTable table, ProjectOptions options)
{
    private const string AnyWord = "*";

    private readonly Dictionary<string, List<(ProjectModule Module, WordUse Use)>> _holders = [];
    private readonly Dictionary<string, string[]> _aliases = [];
    private ILookup<string, ProjectModule>? _renamers;

    /// <summary>The modules that may hold a word in some way, in the project's order.</summary>
    public ProjectModule[] FindHolders(string word, WordUse use = WordUse.Written)
    {
        lock (_holders)
        {
            Scan([word]);
            return [.. _holders[word].Where(each => (each.Use & use) != 0).Select(static each => each.Module)];
        }
    }

    /// <summary>The modules that may hold any of some words, in the project's order.</summary>
    public ProjectModule[] FindHolders(IReadOnlyCollection<string> words)
    {
        lock (_holders)
        {
            Scan(words);
            HashSet<ProjectModule> found = [.. words.SelectMany(word => _holders[word]).Select(each => each.Module)];
            return [.. table.Modules.Where(found.Contains)];
        }
    }

    /// <summary>A word, and each that a chain of <c>import ... as</c> makes of it.</summary>
    public string[] GetSpellings(string word)
    {
        lock (_holders)
        {
            List<string> spellings = [word];
            HashSet<string> seen = [word];
            for (int index = 0; index < spellings.Count; index++)
                spellings.AddRange(AliasesOf(spellings[index]).Where(seen.Add));
            return [.. spellings];
        }
    }

    /// <summary>Some words and all their aliases.</summary>
    public string[] GetSpellings(IEnumerable<string> words)
    {
        string[] all = [.. words];
        Prepare(all);
        return [.. all.SelectMany(GetSpellings).Distinct()];
    }

    /// <summary>Finds some words and their aliases, with one read of the files for each step of aliasing.</summary>
    public void Prepare(IReadOnlyCollection<string> words)
    {
        lock (_holders)
        {
            while (words.Where(word => !_aliases.ContainsKey(word)).Distinct().ToArray() is [_, ..] fresh)
            {
                Scan(fresh);
                words = [.. fresh.SelectMany(AliasesOf)];
            }
        }
    }

    private static bool CanBeImported(ProjectModule module) => module.Kind != Analysis.FileKind.Notebook;

    private string[] AliasesOf(string word) =>
        _aliases.TryGetValue(word, out string[]? known) ? known : _aliases[word] = [.. ReadAliases(word).Distinct()];

    /// <summary>The modules that may rename a word. One read of the files serves all unforeseen words.</summary>
    private IEnumerable<ProjectModule> FindRenamers(string word)
    {
        if (_holders.ContainsKey(word) || word.Any(static letter => letter >= 128))
            return FindHolders(word, WordUse.BeforeAs).Where(CanBeImported);
        _renamers ??= (options with { Progress = null })
            .Run(
                table.Modules.Where(CanBeImported).ToList(),
                static module =>
                    (Module: module, Words: module.File!.Read(bytes => WordSearch.FindRenamed(bytes.Span))))
            .SelectMany(static file => (file.Words ?? [AnyWord]).Select(each => (Word: each, file.Module)))
            .ToLookup(static pair => pair.Word, static pair => pair.Module);
        return _renamers[word].Concat(_renamers[AnyWord]);
    }

    private IEnumerable<string> ReadAliases(string word)
    {
        foreach (WrittenImport import in FindRenamers(word).SelectMany(each => each.File!.Imports))
        {
            if (import.Alias is { } alias && Dotted.SplitLast(import.Module).Last == word)
                yield return alias;
            foreach (WrittenName name in import.Names.Where(name => name.Name == word && name.Alias is not null))
                yield return name.Alias!;
        }
    }

    private void Scan(IReadOnlyCollection<string> words)
    {
        string[] fresh = [.. words.Where(word => !_holders.ContainsKey(word)).Distinct()];
        if (fresh.Length == 0)
            return;
        var search = new WordSearch(fresh);

        // A worker of the caller's may be the one that asks, and progress is for the caller's own thread.
        List<WordUse[]> uses = (options with { Progress = null })
            .Run(table.Modules, module => module.File!.Read(bytes => search.Find(bytes.Span, module.Kind)));
        for (int word = 0; word < fresh.Length; word++)
        {
            List<(ProjectModule, WordUse)> holders = _holders[fresh[word]] = [];
            for (int index = 0; index < uses.Count; index++)
            {
                if (uses[index][word] != WordUse.None)
                    holders.Add((table.Modules[index], uses[index][word]));
            }
        }
    }
}
