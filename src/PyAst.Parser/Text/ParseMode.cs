namespace PyAst;

/// <summary>What a source text holds, like the <c>mode</c> of <c>ast.parse</c>.</summary>
public enum ParseMode
{
    /// <summary>A file of statements. It gives a <see cref="Mod.Module"/>.</summary>
    Exec = 0,

    /// <summary>One expression. It gives a <see cref="Mod.Expression"/>.</summary>
    Eval = 1,

    /// <summary>One statement as typed at Python's prompt. It gives a <see cref="Mod.Interactive"/>.</summary>
    Single = 2,

    /// <summary>
    /// A signature from a type comment, such as <c>(int) -> str</c>. It gives a <see cref="Mod.FunctionType"/>.
    /// </summary>
    FuncType = 3,
}
