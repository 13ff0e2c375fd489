using PyAst.Documents;
using PyAst.Editing;

namespace PyAst;

// Turns changes to the tree into text.
public sealed partial class ParsedSource
{
    /// <summary>Whether new strings get double quotes where they can, as Black and ruff would give them.</summary>
    /// <remarks>By default they get the quotes of Python's <c>repr</c>. A changed string keeps its own.</remarks>
    public bool PreferDoubleQuotes { get; set; }

    private Baseline Baseline => LazyInitializer.EnsureInitialized(ref field!, () => new Baseline(Document))!;

    /// <summary>The text of <see cref="Root"/> as it is now, with only what has changed written anew.</summary>
    /// <returns>Text that parses to the tree. With no change, it is <see cref="Text"/>.</returns>
    /// <exception cref="InvalidTreeException">No text means the tree, as when a call is assigned to.</exception>
    /// <exception cref="InvalidOperationException">The change would alter or drop broken code.</exception>
    /// <exception cref="AstLimitException">The tree contains itself, or its text would be too long.</exception>
    /// <example><code>
    /// ParsedSource file = ParsedSource.From("def f( a ):  # keep\n    pass\n");
    /// ((Stmt.FunctionDef)file.Root.Body[0]).Name = "g";
    /// string edited = file.ToSource(); // def g( a ):  # keep
    /// </code></example>
    public string ToSource() => Revise().Text;

    /// <summary>The replacements that turn <see cref="Text"/> into <see cref="ToSource"/>.</summary>
    /// <returns>Edits in order, which do not overlap. There are none if the text would stay the same.</returns>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public IReadOnlyList<SourceEdit> GetEdits() => Revise().Edits;

    internal Revision Revise() => Editor.Revise(Document, Baseline, PreferDoubleQuotes);
}
