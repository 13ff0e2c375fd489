using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

/// <summary>
/// CPython's error rules object to a few valid statements, such as <c>print -1</c>, when some later one is broken. This
/// tells which may be such, so that the others need not be read again. <c>ParserAgreementTests</c> holds it to the
/// rules.
/// </summary>
internal static class FalseAlarms
{
    /// <summary>Whether an error rule may object to the valid statements from one token up to another.</summary>
    public static bool ArePossible(Token[] tokens, int start, int end, byte[] text)
    {
        bool followsStar = false;
        for (int index = start; index < end; index++)
        {
            ref Token token = ref tokens[index];
            bool isPossible = token.Kind switch
            {
                TokenKind.Identifier =>
                    tokens[index + 1].Kind != TokenKind.LeftParen && MayBePython2Word(in token, text),

                // `match (a)` lacks its colon, and `type A[T = int] = ...` is tried as an expression.
                TokenKind.Match or TokenKind.Case or TokenKind.Type or TokenKind.Lazy =>
                    (index == start || MayEndStatement(tokens[index - 1].Kind))
                    && tokens[index + 1].Kind is not (TokenKind.Equal or TokenKind.Dot),

                // `f(*a if b else c)` is taken for a forgotten parenthesis.
                TokenKind.If => followsStar,

                // One below a `def` is taken for a missing block.
                TokenKind.TypeComment => true,
                _ => false,
            };
            if (isPossible)
                return true;
            followsStar = token.Kind is TokenKind.Star or TokenKind.DoubleStar
                || (followsStar && token.Kind != TokenKind.Newline);
        }

        // The rules of a statement also explain a clause that it cannot take.
        return tokens[end].Kind is TokenKind.Elif or TokenKind.Else or TokenKind.Except or TokenKind.Finally;
    }

    private static bool MayBePython2Word(in Token name, byte[] text) => name.Has(TokenTraits.NotAscii)
        || (text[name.Start] is (byte)'p' or (byte)'e' && text.AsSpan(name.Start, name.Length) is var word
            && (word.SequenceEqual("print"u8) || word.SequenceEqual("exec"u8)));

    private static bool MayEndStatement(TokenKind kind) =>
        kind is TokenKind.Newline or TokenKind.Indent or TokenKind.Dedent or TokenKind.Semicolon or TokenKind.Colon;
}
