namespace PyAst.Analysis.Auditing;

/// <summary>A way in which code reaches for something that it did not make itself.</summary>
public enum AccessKind
{
    /// <summary>A module, or a name in one: <c>os.path</c>, <c>os.path.join</c>, <c>os.*</c>, <c>..near</c>.</summary>
    Import,

    /// <summary>
    /// A built-in, a global that the host may give, or one like <c>__builtins__</c> that Python acts on.
    /// </summary>
    Global,

    /// <summary>Reading an attribute of any object, after a dot or in a class pattern.</summary>
    Attribute,

    /// <summary>Setting or deleting an attribute, or giving a class a special one such as <c>__del__</c>.</summary>
    AttributeWrite,

    /// <summary>
    /// A coding line other than UTF-8, under which a file and a string of the same text are two programs.
    /// </summary>
    Encoding,
}
