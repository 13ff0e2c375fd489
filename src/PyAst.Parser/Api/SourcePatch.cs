using PyAst.Editing;

namespace PyAst;

/// <summary>Replacements in a source's text, for a fix that must be spelled exactly and touch nothing else.</summary>
/// <remarks>
/// Spans are in <see cref="ParsedSource.Text"/>, whatever has been replaced already. The result also has the changes
/// made to the source's tree. Nothing checks that the replacements leave it Python.
/// </remarks>
public sealed class SourcePatch
{
    private readonly ParsedSource _source;
    private readonly PatchEdits _edits = new();

    /// <summary>Starts a patch that changes nothing.</summary>
    /// <param name="source">The source, which the patch leaves as it is.</param>
    public SourcePatch(ParsedSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        _source = source;
    }

    /// <summary>Replaces some text, such as a node's from <see cref="ParsedSource.GetSpan"/>.</summary>
    /// <param name="span">What to replace.</param>
    /// <param name="text">What to put there, exactly. Empty text deletes.</param>
    /// <exception cref="ArgumentException">The span passes the text's end, or overlaps an earlier one.</exception>
    public void Replace(SourceSpan span, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (span.End > _source.Text.Length)
            throw new ArgumentOutOfRangeException(nameof(span), span, "The span passes the end of the text.");
        if (_edits.Add(new SourceEdit(span, text)) is { } earlier)
            throw new ArgumentException($"{span} overlaps the edit at {earlier.Span}.", nameof(span));
    }

    /// <summary>Inserts text, after any that was inserted at the same place.</summary>
    /// <param name="offset">Where, as an index in <see cref="ParsedSource.Text"/>.</param>
    /// <param name="text">What to put there, exactly.</param>
    /// <exception cref="ArgumentException">The place is outside the text, or inside a replaced span.</exception>
    public void Insert(int offset, string text) => Replace(new SourceSpan(offset, 0), text);

    /// <summary>The text with the replacements made, and with the changes to the source's tree.</summary>
    /// <exception cref="InvalidOperationException">A replacement overlaps text that the tree has changed.</exception>
    /// <inheritdoc cref="ParsedSource.ToSource" path="/exception"/>
    public string ToSource() => Revise().Text;

    /// <summary>The same as a file: in the encoding that its coding line names, and with a BOM if it had one.</summary>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <exception cref="InvalidOperationException">There are edits, but the source could not be read.</exception>
    public byte[] ToBytes() => _source.Encode(Revise());

    /// <summary>The replacements as a unified diff, like <see cref="ParsedSource.ToDiff"/>.</summary>
    /// <param name="path">The name in the diff's header; null for the options' file name, or <c>source.py</c>.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    public string ToDiff(string? path = null, int context = 3) => _source.Diff(Revise(), path, context);

    /// <inheritdoc cref="ParsedSource.ToDiffBytes"/>
    public byte[] ToDiffBytes(string? path = null, int context = 3) => _source.DiffBytes(Revise(), path, context);

    /// <inheritdoc cref="ParsedSource.Save(string)"/>
    public bool Save(string path) => Save(path, overwrite: false);

    /// <inheritdoc cref="ParsedSource.Save(string, bool)"/>
    public bool Save(string path, bool overwrite) => _source.Save(Revise(), path, overwrite, patch: this);

    private Revision Revise() => Revision.Of(_source.Text, _edits.MergeWith(_source.Revise().Edits, Refusal));

    private InvalidOperationException Refusal(SourceEdit edit, SourceEdit ofTree) => new(
        $"The replacement of {edit.Span}, at line {_source.Document.Lines.LineOf(edit.Span.Start)}, overlaps a change "
        + $"to the tree at {ofTree.Span}. Write the tree first, and patch the text that it gives.");
}
