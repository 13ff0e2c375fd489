using PyAst.Files;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Reads and parses files on several threads, and yields them in the order of their paths.</summary>
    /// <param name="paths">Read on the calling thread, a little ahead of the results.</param>
    /// <param name="options">How many threads, and how to parse.</param>
    /// <returns>
    /// A lazy sequence, which holds a bounded number of trees however many files there are. A file that is broken or
    /// cannot be read is a result like any other.
    /// </returns>
    /// <exception cref="OperationCanceledException">The parse options' token was cancelled.</exception>
    public static IEnumerable<ParsedFile> ParseFiles(IEnumerable<string> paths, ParseFilesOptions? options = null) =>
        ParseFiles(paths, static file => file, options);

    /// <summary>Parses files on several threads, and yields what is selected from each, in the paths' order.</summary>
    /// <remarks>
    /// This is the faster form: the work on each tree is parallel too, and the tree is garbage as soon as it is done.
    /// </remarks>
    /// <typeparam name="TResult">What is kept of a file.</typeparam>
    /// <param name="paths">Read on the calling thread, a little ahead of the results.</param>
    /// <param name="selector">
    /// Called on several threads at once, and never after the enumeration ends. What it throws is thrown by the
    /// enumeration, in that file's turn.
    /// </param>
    /// <param name="options">How many threads, and how to parse.</param>
    /// <returns>A lazy sequence, which holds a bounded number of results however many files there are.</returns>
    /// <exception cref="OperationCanceledException">The parse options' token was cancelled.</exception>
    /// <example><code>int nodes = Ast.ParseFiles(paths, file => Ast.Walk(file.Root).Count()).Sum();</code></example>
    public static IEnumerable<TResult> ParseFiles<TResult>(
        IEnumerable<string> paths, Func<ParsedFile, TResult> selector, ParseFilesOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(selector);
        PythonParseOptions parseOptions = options?.ParseOptions ?? PythonParseOptions.Default;
        return OrderedPipeline<string, TResult>.Run(paths, options?.Jobs ?? Environment.ProcessorCount, path =>
        {
            ParsedFile file = FileParser.Parse(path, parseOptions, out int size);
            return (selector(file), size);
        });
    }
}
