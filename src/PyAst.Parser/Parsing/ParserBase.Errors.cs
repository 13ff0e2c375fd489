using System.Runtime.CompilerServices;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Errors that both parsers find. Where the fast parser puts one does not matter: the diagnosing parser finds it again.
internal abstract partial class ParserBase
{
    /// <summary>
    /// The last token that the parser has looked at, which is as far as CPython's tokenizer has read.
    /// </summary>
    protected virtual int Furthest => Position;

    /// <summary>Refuses syntax that is newer than the feature version.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Require(int minorVersion, string subject)
    {
        if (_featureVersion < minorVersion)
            RefuseVersion(minorVersion, subject);
    }

    protected void Error(string message, Place place) => Error(message, place, place);

    protected void Error(string message, Place first, Place last)
    {
        SourceRange from = first.Resolve(Tokens), to = last.Resolve(Tokens);
        Report(Fault.Over(new SourceRange(from.Lineno, from.ColOffset, to.EndLineno, to.EndColOffset), message));
    }

    protected void ErrorAtFurthest(string message) => ErrorAtToken(PythonErrorKind.Syntax, message, Furthest);

    protected void ErrorAtToken(PythonErrorKind kind, string message, int index)
    {
        Token token = Tokens[index];
        Report(token.HasColumns
            ? Fault.Over(token.Range, message) with { Kind = kind }
            : new Fault(kind, message, token.Line, Tokens[Furthest].EndColumn, token.Line, -1));
    }

    protected void Report(Fault fault) => Fault ??= fault with { LineHasEnd = Tokens[Furthest].EndLine <= fault.Line };

    protected void RequireReal(Expr number)
    {
        Expr literal = number is Expr.UnaryOp signed ? signed.Operand : number;
        if (literal is Expr.Constant { Value: PyComplex })
            Error("real number required in complex literal", literal);
    }

    protected void RequireImaginary(Expr number)
    {
        if (number is not Expr.Constant { Value: PyComplex })
            Error("imaginary number required in complex literal", number);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RefuseVersion(int minorVersion, string subject) =>
        ErrorAtFurthest($"{subject} only supported in Python 3.{minorVersion} and greater");

    /// <summary>A token, by its index, or a node.</summary>
    protected readonly struct Place(int token, SourceRange range)
    {
        public static implicit operator Place(int token) => new(token, default);

        public static implicit operator Place(Expr node) => new(NoToken, node.Range);

        public static implicit operator Place(Pattern node) => new(NoToken, node.Range);

        public static implicit operator Place(Arg node) => new(NoToken, node.Range);

        public SourceRange Resolve(Token[] tokens) =>
            token == NoToken ? range
            : tokens[token].HasColumns ? tokens[token].Range
            : new SourceRange(tokens[token].Line, -1, tokens[token].Line, -1);
    }
}
