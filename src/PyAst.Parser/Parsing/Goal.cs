namespace PyAst.Parsing;

/// <summary>
/// The rule at which a parse starts: that of a <see cref="ParseMode"/>, or one for part of a broken file.
/// </summary>
internal enum Goal
{
    Module = ParseMode.Exec,
    Eval = ParseMode.Eval,
    Interactive = ParseMode.Single,
    FuncType = ParseMode.FuncType,

    /// <summary>Simple statements, up to a line end.</summary>
    Line,

    /// <summary>A decorator, or a compound statement or a clause up to its colon.</summary>
    Header,

    /// <summary>An expression, or a bare tuple or <c>yield</c>.</summary>
    Piece,

    Pattern,
}
