namespace PyAst;

/// <summary>What came of reading and parsing one file.</summary>
public sealed class ParsedFile
{
    internal ParsedFile(string path, Mod.Module root, IReadOnlyList<PythonSyntaxError> errors, Exception? failure)
    {
        Path = path;
        Root = root;
        Errors = errors;
        Failure = failure;
    }

    /// <summary>The path, as it was given.</summary>
    public string Path { get; }

    /// <summary>The tree. After errors it is what was recovered, not optimized; after a failure, empty.</summary>
    public Mod.Module Root { get; }

    /// <summary>Every syntax error in the file.</summary>
    public IReadOnlyList<PythonSyntaxError> Errors { get; }

    /// <summary>
    /// Why the file was not parsed, or null if it was: an <see cref="IOException"/>, an
    /// <see cref="UnauthorizedAccessException"/> or an <see cref="AstLimitException"/>.
    /// </summary>
    public Exception? Failure { get; }

    /// <summary>Whether the file was read and is valid Python.</summary>
    public bool IsValid => Failure is null && Errors.Count == 0;
}
