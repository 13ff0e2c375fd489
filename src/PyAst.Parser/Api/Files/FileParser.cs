using PyAst.Documents;
using PyAst.Evaluation;
using PyAst.Parsing;

namespace PyAst.Files;

/// <summary>Reads and parses one file of many. Whatever is wrong with it goes into the result.</summary>
internal static class FileParser
{
    public static ParsedFile Parse(string path, PythonParseOptions options, out int size)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        size = 0;
        try
        {
            using FileBytes file = Read(path, options.MaxSourceBytes);
            size = file.Memory.Length;
            PythonParseOptions named = options.Copy();
            named.FileName = path;
            return Parse(path, file.Memory.Span, named);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or AstLimitException)
        {
            return new ParsedFile(path, new Mod.Module([], []), [], failure);
        }
    }

    private static FileBytes Read(string path, int limit)
    {
        try
        {
            return FileBytes.Read(path, limit);
        }
        catch (Exception error) when (error is NotSupportedException or ArgumentException and not ArgumentNullException)
        {
            throw new IOException($"'{path}' is not a valid path.", error);
        }
    }

    private static ParsedFile Parse(string path, ReadOnlySpan<byte> source, PythonParseOptions options)
    {
        using var workspace = Workspace.Rent();
        if (TryParse(source, options, workspace) is Mod.Module tree)
        {
            if (options.Optimize > 0)
                Optimizer.Apply(tree, options.Optimize);
            return new ParsedFile(path, tree, [], null);
        }

        // Only a broken file pays for a document.
        var document = Document.Of(source, options, forReading: true, workspace);
        return new ParsedFile(path, document.Root, document.Errors, null);
    }

    private static Mod? TryParse(ReadOnlySpan<byte> source, PythonParseOptions options, Workspace workspace)
    {
        try
        {
            return TextParser.TryParse(source, options, workspace);
        }
        catch (PythonSyntaxException)
        {
            return null;
        }
    }
}
