using PyAst.Editing;

namespace PyAst;

/// <summary>Replacements in a source's text, for a fix that must be spelled exactly and touch nothing else.</summary>
/// <remarks>
/// Spans are in <see cref="ParsedSource.Text"/>, whatever has been replaced already. Changes to the tree play no part,
/// and nothing checks that the result is Python. <see cref="ParsedSource.ToSource"/> does that, and lays code out.
/// </remarks>
public sealed class SourcePatch
{
    private readonly ParsedSource _source;
    private readonly List<SourceEdit> _edits = [];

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
        int at = _edits.FindLastIndex(edit => edit.Span.End <= span.Start) + 1;
        if (at < _edits.Count && _edits[at].Span.Start < span.End)
            throw new ArgumentException($"{span} overlaps the edit at {_edits[at].Span}.", nameof(span));
        _edits.Insert(at, new SourceEdit(span, text));
    }

    /// <summary>Inserts text, after any that was inserted at the same place.</summary>
    /// <param name="offset">Where, as an index in <see cref="ParsedSource.Text"/>.</param>
    /// <param name="text">What to put there, exactly.</param>
    /// <exception cref="ArgumentException">The place is outside the text, or inside a replaced span.</exception>
    public void Insert(int offset, string text) => Replace(new SourceSpan(offset, 0), text);

    /// <summary>The text with the replacements made.</summary>
    public string ToSource() => Revise().Text;

    /// <summary>The same as a file: in the encoding that its coding line names, and with a BOM if it had one.</summary>
    /// <exception cref="PythonSyntaxException">The encoding lacks one of the text's characters.</exception>
    /// <exception cref="InvalidOperationException">There are edits, but the source could not be read.</exception>
    public byte[] ToBytes() => _edits.Count > 0 && _source.Document.IsUnreadable
        ? throw new InvalidOperationException("The source could not be read, so a patch would lose its content.")
        : _source.Encode(Revise());

    /// <summary>The replacements as a unified diff, like <see cref="ParsedSource.ToDiff"/>.</summary>
    /// <param name="path">The name in the diff's header; null for the options' file name, or <c>source.py</c>.</param>
    /// <param name="context">How many unchanged lines to show around each change.</param>
    /// <exception cref="ArgumentOutOfRangeException">The context is negative.</exception>
    public string ToDiff(string? path = null, int context = 3) => _source.Diff(Revise(), path, context);

    /// <summary>Writes <see cref="ToBytes"/> in one step, like <see cref="ParsedSource.Save(string)"/>.</summary>
    /// <param name="path">The file, which need not exist. After an exception it is as it was.</param>
    /// <returns>False if the file already held these bytes, and so was left alone.</returns>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">It, or its folder, may not be written to.</exception>
    /// <inheritdoc cref="ToBytes" path="/exception"/>
    public bool Save(string path) => ParsedSource.Write(path, ToBytes());

    private Revision Revise() => Revision.Of(_source.Text, _edits);
}
