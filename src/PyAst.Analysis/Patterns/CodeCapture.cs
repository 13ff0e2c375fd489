using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>What one hole of a pattern has matched.</summary>
public sealed class CodeCapture
{
    private readonly object _value;
    private readonly SearchedFile _file;

    private CodeCapture(object value, SearchedFile file, Site site, PythonNode? named) =>
        (_value, _file, Site, Named) = (value, file, site, named);

    /// <summary>Its nodes: one for <c>$X</c>, any number for <c>$$$X</c>.</summary>
    /// <remarks>
    /// A dict's entry gives its key and its value, and a parameter its <see cref="Arg"/> and any default. A bare name,
    /// such as a function's, is no node of the tree, and gives a new <see cref="Expr.Name"/>.
    /// </remarks>
    public IReadOnlyList<PythonNode> Nodes => field ??= [.. Items.NodesOf(_value)];

    /// <summary>Where it is in the file's text. Null for a bare name, an empty run, or code that has no text.</summary>
    public SourceSpan? Span => _file.SpanOf(Nodes);

    /// <summary>Its text in the file, or if it has none there, as <c>Unparse</c> writes it.</summary>
    public string Text => _value as string ?? (IsOnePiece ? _file.TextOf(Nodes) : Join(((Run)_value).Items));

    internal object Value => _value;

    internal SearchedFile Searched => _file;

    /// <summary>The match's place, or a place above it.</summary>
    internal Site Site { get; }

    /// <summary>The definition or the parameter whose name it is, if it is one's.</summary>
    internal PythonNode? Named { get; }

    /// <summary>
    /// Keywords and parameters may lie around others that the pattern names, and stars lie outside nodes.
    /// </summary>
    private bool IsOnePiece => _value is not Run run || Array.TrueForAll(run.Items, item => item is Expr or Stmt);

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

    internal static CodeCapture Of(
        string hole, CompiledPattern pattern, Func<int, object?> registers, SearchedFile file, Site site)
    {
        object? named = pattern.Named.TryGetValue(hole, out int register) ? registers(register) : null;
        return new(registers(pattern.Holes[hole])!, file, site, (named as Parameter)?.Node ?? named as PythonNode);
    }

    private string Join(object[] items) => string.Join(", ", items.Select(item => item switch
    {
        DictEntry { Key: null } entry => $"**{TextOf(entry.Value)}",
        DictEntry entry => $"{TextOf(entry.Key)}: {TextOf(entry.Value)}",
        Parameter { Kind: ParameterKind.VarPositional } one => $"*{TextOf(one.Node)}",
        Parameter { Kind: ParameterKind.VarKeyword } one => $"**{TextOf(one.Node)}",
        Parameter one => TextOf(one.Node) + (one.Default is null ? "" : $"={TextOf(one.Default)}"),
        PythonNode node => TextOf(node),
        _ => (string)item,
    }));

    private string TextOf(PythonNode node) => _file.TextOf([node]);
}
