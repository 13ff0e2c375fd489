using PyAst.Files;

namespace PyAst.Projects.Finding.Git;

/// <summary>What git ignores in one folder. Paths are those of <see cref="GlobPath"/>.</summary>
internal sealed record IgnoreRules
{
    private IgnoreRules(Func<string, string?> variable) => Variable = variable;

    private Func<string, string?> Variable { get; }

    private Repository? Repository { get; init; }

    /// <summary>The nearest file of patterns.</summary>
    private Layer? Patterns { get; init; }

    /// <summary>Whether the folder is itself ignored, and is only searched for the tracked files in it.</summary>
    private bool IgnoresAll { get; init; }

    /// <summary>The rules in a folder that the user named. If git ignores that folder, the user knows better.</summary>
    public static IgnoreRules For(string folder, Func<string, string?> variable)
    {
        var way = new Stack<string>([folder]);
        while (!Repository.IsAt(way.Peek()) && GlobPath.Parent(way.Peek()) is { } parent)
            way.Push(parent);

        var none = new IgnoreRules(variable);
        if (!Repository.IsAt(way.Peek()))
            return none.Enter(folder);

        IgnoreRules rules = way.Aggregate(none, (outer, next) => outer.Enter(next));
        return rules.IgnoresAll ? none.Enter(folder) : rules;
    }

    /// <summary>The rules in a folder that lies directly in this one.</summary>
    public IgnoreRules Enter(string folder)
    {
        int skipped = GitText.Of(folder).Length + 1;
        IgnoreRules rules = this;
        if (Repository.IsAt(folder))
        {
            var repository = new Repository(folder, Variable);
            rules = repository.OwnFiles.Aggregate(
                new IgnoreRules(Variable) { Repository = repository }, (weaker, file) => weaker.With(file, skipped));
        }
        else if (Matches(GitText.Of(folder), isFolder: true))
        {
            return this with { IgnoresAll = true };
        }

        // Git does not follow a .gitignore that is a link.
        string own = $"{folder}/.gitignore";
        return FileStatus.Of(own).Type == FileType.File
            ? rules.With(new IgnoreFile(own, rules.Repository?.IgnoresCase ?? false), skipped)
            : rules;
    }

    /// <summary>Whether git ignores something that lies directly in this folder.</summary>
    public bool Ignores(string path, bool isFolder)
    {
        path = GitText.Of(path);
        return Matches(path, isFolder) && Repository?.Tracks(path) != true;
    }

    private IgnoreRules With(IgnoreFile file, int skipped) =>
        this with { Patterns = new Layer(file, skipped, Patterns) };

    private bool Matches(string path, bool isFolder)
    {
        for (Layer? layer = Patterns; layer is not null && !IgnoresAll; layer = layer.Weaker)
        {
            if (layer.File.Ignores(path.AsSpan(layer.Skipped), isFolder) is { } verdict)
                return verdict;
        }

        return IgnoresAll;
    }

    /// <summary>A file of patterns, and the length of the start of a path that they do not see.</summary>
    private sealed record Layer(IgnoreFile File, int Skipped, Layer? Weaker);
}
