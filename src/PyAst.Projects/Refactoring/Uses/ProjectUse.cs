namespace PyAst.Projects;

/// <summary>How a <see cref="ProjectUse"/> is written.</summary>
public enum UseKind
{
    /// <summary>A name or an attribute in code.</summary>
    Code,

    /// <summary>A name after <c>import</c>.</summary>
    Import,

    /// <summary>A string in <c>__all__</c>.</summary>
    Export,

    /// <summary>In a string that stands for a type.</summary>
    Annotation,

    /// <summary>
    /// In the string of <c>mock.patch</c>, <c>patch.object</c>, <c>monkeypatch.setattr</c> or their like.
    /// </summary>
    Literal,

    /// <summary>In an example in a docstring.</summary>
    Doctest,
}

/// <summary>A place that uses a definition, under its own name or an alias.</summary>
/// <param name="Place">The word that stands for it.</param>
/// <param name="Kind">How it is written.</param>
/// <param name="IsCertain">Whether it is that definition in every run.</param>
public sealed record ProjectUse(SourcePlace Place, UseKind Kind, bool IsCertain)
{
    /// <summary>Whether it is code that does something with the definition other than call it.</summary>
    internal bool IsPassedOn { get; init; }
}
