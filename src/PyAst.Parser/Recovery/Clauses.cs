using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>
/// Facts about each kind of header, and where its block sits in what <see cref="FragmentParser"/> gives for it.
/// </summary>
internal static class Clauses
{
    public const string GroupHandlerStandIn = "except* ...:";
    public const string MixedHandlers = "cannot have both 'except' and 'except*' on the same 'try'";

    public static string StandInFor(TokenKind keyword) => keyword switch
    {
        TokenKind.Def => "def _():",
        TokenKind.Class => "class _:",
        TokenKind.For => "for _ in ...:",
        TokenKind.Case => "case _ if ...:",
        TokenKind.Try or TokenKind.Else or TokenKind.Finally => Spelling(keyword) + ":",
        _ => Spelling(keyword) + " ...:",
    };

    /// <summary>What CPython's errors call a header.</summary>
    public static string Describe(ReadLine header) => header.Keyword switch
    {
        TokenKind.Def => "function definition",
        TokenKind.Class => "class definition",
        TokenKind.Except when header.Statements is [Stmt.TryStar] => "'except*' statement",
        _ => $"'{Spelling(header.Keyword)}' statement",
    };

    /// <summary>The block of a parsed header, or null if it is none.</summary>
    public static Stmt[]? BlockOf(TokenKind keyword, Stmt[] parsed) => keyword switch
    {
        TokenKind.Unknown or TokenKind.At => null,
        TokenKind.Else or TokenKind.Finally => parsed,
        TokenKind.Except => HandlersOf(parsed[0])[0].Body,
        TokenKind.Case => ((Stmt.Match)parsed[0]).Cases[0].Body,
        _ => parsed[0] is Stmt.Match ? [] : (Stmt[]?)Field(parsed[0], "body")?.GetValue(parsed[0]),
    };

    public static ExceptHandler[] HandlersOf(Stmt statement) =>
        (ExceptHandler[])Field(statement, "handlers")!.GetValue(statement)!;

    /// <summary>Sets a field that several kinds of statement have.</summary>
    public static void Set(Stmt statement, string field, object value) =>
        Field(statement, field)!.SetValue(statement, value);

    private static FieldDescriptor? Field(Stmt statement, string name) =>
        statement.Descriptor.Fields.FirstOrDefault(field => field.Name == name);

    private static string Spelling(TokenKind keyword) => TokenSpellings.ByKind[(int)keyword];
}
