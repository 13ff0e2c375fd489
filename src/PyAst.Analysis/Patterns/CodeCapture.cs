using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>What one hole of a pattern has matched.</summary>
public sealed class CodeCapture
{
    private readonly object _value;
    private readonly SearchedFile _file;

    internal CodeCapture(object value, SearchedFile file) => (_value, _file) = (value, file);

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

    /// <summary>
    /// Keywords and parameters may lie around others that the pattern names, and stars lie outside nodes.
    /// </summary>
    private bool IsOnePiece => _value is not Run run || Array.TrueForAll(run.Items, item => item is Expr or Stmt);

    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;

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
