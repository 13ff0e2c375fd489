namespace PyAst;

/// <summary>One replacement in a source's text, in the form that editors and language servers take.</summary>
public sealed class SourceEdit
{
    internal SourceEdit(SourceSpan span, string newText) => (Span, NewText) = (span, newText);

    /// <summary>What to replace in <see cref="ParsedSource.Text"/>. It is empty for an insertion.</summary>
    public SourceSpan Span { get; }

    /// <summary>What to put there. It is empty for a deletion.</summary>
    public string NewText { get; }

    /// <summary>The span and the new text, as <c>[4..7) -> 'name'</c>.</summary>
    public override string ToString() => $"{Span} -> {new PyStr(NewText)}";
}
