using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>Facts about each kind of header.</summary>
internal static class Clauses
{
    public const string InvalidSyntax = "invalid syntax";
    public const string MixedHandlers = "cannot have both 'except' and 'except*' on the same 'try'";

    /// <summary>Whether a keyword always takes a block.</summary>
    public static bool OpensBlock(TokenKind keyword) =>
        keyword is TokenKind.If or TokenKind.While or TokenKind.For or TokenKind.Try or TokenKind.With
            or TokenKind.Def or TokenKind.Class || ContinuesStatement(keyword);

    public static bool ContinuesStatement(TokenKind keyword) =>
        keyword is TokenKind.Elif or TokenKind.Else or TokenKind.Except or TokenKind.Finally;

    /// <summary>What CPython's errors call a header.</summary>
    public static string Describe(ReadLine header) => header.Keyword switch
    {
        TokenKind.Def => "function definition",
        TokenKind.Class => "class definition",
        TokenKind.Except when header.Statements is [Stmt.TryStar] => "'except*' statement",
        _ => $"'{header.Keyword.Spelling()}' statement",
    };

    public static ExceptHandler HandlerOf(ReadLine clause) =>
        (ExceptHandler)Suites.Of(clause.Statements[0])!.Handlers[0];

    /// <summary>Sets a field that several kinds of statement have.</summary>
    public static void Set(Stmt statement, string name, object value) =>
        statement.Descriptor.Fields.First(field => field.Name == name).SetValue(statement, value);
}
