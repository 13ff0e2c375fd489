namespace PyAst;

/// <summary>
/// How to parse. One instance can serve many parses and threads, as long as nothing changes it meanwhile.
/// </summary>
public sealed class PythonParseOptions
{
    internal const int FewestIntDigits = 640;

    private const int MostSourceBytes = 1 << 29;

    internal static PythonParseOptions Default { get; } = new();

    /// <summary>The name that errors show. It is never opened.</summary>
    public string? FileName { get; set; }

    /// <summary>Whether <c># type:</c> comments go into the tree. A misplaced one is then a syntax error.</summary>
    public bool TypeComments { get; set; }

    /// <summary>
    /// Refuses syntax newer than this Python, such as <c>new Version(3, 9)</c>, as far as CPython's
    /// <c>feature_version</c> does. The nodes stay 3.15's. Null, the default, refuses nothing.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The major version is not 3.</exception>
    public Version? FeatureVersion
    {
        get;
        set => field = Checked(value, value is null or { Major: 3 }, "The major version must be 3.");
    }

    /// <summary>
    /// Python's <c>optimize</c>. Level 1 replaces <c>__debug__</c>, folds numbers in patterns and turns simple
    /// <c>%</c> formatting into f-strings; level 2 also drops docstrings. The default is 0, and -1 means the same.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is not from -1 to 2.</exception>
    public int Optimize
    {
        get;
        set => field = Checked(value, value is >= -1 and <= 2, "The level must be from -1 to 2.");
    }

    /// <summary>
    /// The most digits that a decimal integer may have, 4,300 by default. 0 lifts the limit, and with it the promise
    /// of linear time.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is neither 0 nor at least 640.</exception>
    public int MaxIntDigits
    {
        get;
        set => field =
            Checked(value, value is 0 or >= FewestIntDigits, $"The limit must be 0, or at least {FewestIntDigits}.");
    } = PyInt.DefaultMaxDigits;

    /// <summary>
    /// The largest source taken, in bytes for a file and in chars for a string: 256 MB by default, and at most 512 MB.
    /// A larger one is refused with an <see cref="AstLimitException"/> before it is read.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is negative or over 512 MB.</exception>
    public int MaxSourceBytes
    {
        get;
        set => field =
            Checked(value, value is >= 0 and <= MostSourceBytes, $"The size must be from 0 to {MostSourceBytes}.");
    } = 256 << 20;

    /// <summary>Stops a long parse with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; set; }

    internal PythonParseOptions Copy() => (PythonParseOptions)MemberwiseClone();

    private static T Checked<T>(T value, bool isValid, string rule) =>
        isValid ? value : throw new ArgumentOutOfRangeException(nameof(value), value, rule);
}
