namespace PyAst.Tokenizing;

internal readonly record struct TokenizerSettings
{
    public bool TypeComments { get; init; }

    /// <summary>The end of the input ends the statement and its blocks, as at Python's prompt.</summary>
    public bool Interactive { get; init; }

    /// <summary>
    /// Lets through what Python's <c>tokenize</c> module does: stray brackets, odd names, <c>0755</c>.
    /// </summary>
    public bool Lenient { get; init; }

    /// <summary>For an outline: what steps over the bodies of functions.</summary>
    public BodySkipper? Bodies { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static TokenizerSettings For(PythonParseOptions options) =>
        new() { TypeComments = options.TypeComments, Cancellation = options.CancellationToken };
}
