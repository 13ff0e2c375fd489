using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>What a file's bytes tell of how much must be done to read its imports.</summary>
/// <param name="TypeChecking">How it may hold the word <c>TYPE_CHECKING</c>.</param>
/// <param name="Calls">How it may hold the name of a function that imports.</param>
internal readonly record struct ImportHints(WordUse TypeChecking, WordUse Calls)
{
    private static readonly WordSearch Search = new(["TYPE_CHECKING", .. DynamicImports.Words]);

    public bool HasCalls => Calls != WordUse.None;

    /// <summary>Whether such a function may go by any name.</summary>
    public bool RenamesCalls => (Calls & WordUse.BeforeAs) != 0;

    /// <summary>A function's body has no import unless it holds one of these. Null if any may have.</summary>
    public string[]? Words => RenamesCalls ? null : HasCalls ? ["import", .. DynamicImports.Words] : ["import"];

    public static ImportHints Of(ReadOnlySpan<byte> file, FileKind kind)
    {
        WordUse[] uses = Search.Find(file, kind);
        return new ImportHints(uses[0], uses.Skip(1).Aggregate(static (all, one) => all | one));
    }
}
