using System.Text;
using System.Text.RegularExpressions;

namespace PyAst.Fuzz;

/// <summary>Something that reads untrusted bytes. Any exception that <see cref="Run"/> lets out is a find.</summary>
internal abstract partial class Target
{
    public static Target? Named(string name) => name switch
    {
        "python" => new PythonTarget(),
        "analysis" => new AnalysisTarget(),
        "literal" => new LiteralTarget(),
        "asdl" => new AsdlTarget(),
        "json" => new JsonTarget(),
        _ => null,
    };

    /// <summary>Tries an input, and says whether it was accepted.</summary>
    public abstract bool Run(byte[] input);

    public abstract IEnumerable<byte[]> Seeds();

    /// <summary>The seeds' words and runs of punctuation, for mutations to insert.</summary>
    public byte[][] Words() =>
    [
        .. Seeds().SelectMany(seed => Word().Matches(Encoding.UTF8.GetString(seed)))
            .Select(match => match.Value)
            .Concat(["\r", "\r\n", "\n ", "\t", "\f", "\0", "\uFEFF"])
            .Distinct()
            .Select(Encoding.UTF8.GetBytes),
    ];

    /// <summary>The parts of a file in the Seeds folder, which lines of four dashes divide.</summary>
    protected static IEnumerable<byte[]> ReadSeeds(string name)
    {
        using var reader = new StreamReader(typeof(Target).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Split("----\n").Select(Encoding.UTF8.GetBytes);
    }

    protected static void Require(bool holds, string promise)
    {
        if (!holds)
            throw new InvalidOperationException($"Broken promise: {promise}.");
    }

    /// <summary>The result of some work, or null if it refuses with one of its two documented exceptions.</summary>
    protected static T? Attempt<T, TRefusal>(Func<T?> work)
        where T : class
        where TRefusal : Exception
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is TRefusal or AstLimitException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\w{2,24}|[^\w\s]{1,3}")]
    private static partial Regex Word();
}
