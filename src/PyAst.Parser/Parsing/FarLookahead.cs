using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>The questions for which a parser that never backtracks must look past the next few tokens.</summary>
internal static class FarLookahead
{
    public static bool LineEndsInColon(Token[] tokens, int position)
    {
        while (tokens[position].Kind is not (TokenKind.Newline or TokenKind.EndOfFile or TokenKind.Error))
            position++;
        return tokens[position - 1].Kind == TokenKind.Colon;
    }

    /// <summary>Whether the run of strings that goes on at a token holds no f-string or t-string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreStringsPlain(Token[] tokens, int position)
    {
        while (tokens[position].Kind == TokenKind.String)
            position++;
        return tokens[position].Kind is not (TokenKind.FStringStart or TokenKind.TStringStart);
    }
}
