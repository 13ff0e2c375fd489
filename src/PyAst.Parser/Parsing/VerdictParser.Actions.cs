using System.Runtime.CompilerServices;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// The twin of each action of ParserBase that the fast rules call. It has the same parameters, most of which it does not
// need, and it doubts wherever that action could report an error or a warning.
#pragma warning disable IDE0060, CA1822
internal sealed partial class VerdictParser
{
    private const Shape NoTarget = Shape.NotAssignable | Shape.NotDeletable;

    /// <summary>The import that turns it on is doubted.</summary>
    private static bool UsesDiamond => false;

    private static Shape Take(ShapeList list) => list.All | Shape.Empty;

    private static Shape Last(ShapeList list) => Shape.Other;

    private static bool IsStarred(Shape node) => (node & Shape.Star) != 0;

    private static bool IsAttribute(Shape node) => (node & Shape.Attribute) != 0;

    private static Shape Identifier(int token) => Shape.Other;

    private static Shape DottedName(int start) => Shape.Other;

    private static Shape NameAt(int token, ExprContext context) => Shape.Node | Shape.Single;

    private static Shape Attribute(Shape value, int name, int start) => Shape.Node | Shape.Single | Shape.Attribute;

    private static Shape Subscript(Shape value, Shape index, int start) => Shape.Node | Shape.Single;

    private static Shape Tuple(Shape items, int start) => Shape.Node | (items & NoTarget);

    private static Shape List(Shape items, int start) => Tuple(items, start);

    private static Shape Starred(Shape value, int start) =>
        Shape.Node | Shape.Star | Shape.NotDeletable | (value & Shape.NotAssignable);

    private static Shape StarPattern(Shape name, int start) => Shape.Other | Shape.Star;

    private static Shape Unary(int start, Shape operand) => Shape.Other | (operand & Shape.Imaginary);

    private static Shape Binary(Shape left, int op, Shape right, int start) => Shape.Other;

    private static Shape Compare(Shape left, int firstOperator, ShapeList others, int start) => Shape.Other;

    private static Shape Generator(Shape element, Shape clauses, int start) => Shape.Other;

    private static Shape ArgumentList(Shape values, Shape keywords) => Shape.Other;

    private static Shape FormatSpec(Shape parts, int start) => Shape.Other;

    private static Shape SkippedBody(int token) => Shape.None;

    private static Shape Annotated(Shape target, Shape annotation, Shape value, int start) => Shape.Other;

    private static Shape Augmented(Shape target, int op, Shape value, int start) => Shape.Other;

    private static Shape For(int start, Shape target, Shape source, Shape body, Shape orelse, int comment) =>
        Shape.Other;

    private static Shape With(int start, Shape items, Shape body, int comment) => Shape.Other;

    private static Shape Function(
        int start, Shape name, Shape signature, Shape body, Shape decorators, Shape returns, int comment,
        Shape generics) => Shape.Other;

    private static Shape Signature(
        Shape leading, Shape positional, Shape rest, Shape keywordOnly, Shape keywordDefaults, Shape options,
        Shape defaults) => Shape.Other;

    private static void SetTypeComment(Shape owner, int comment)
    {
    }

    private static void RequireOperator(int op)
    {
    }

    private void Require(int minorVersion, string subject) => DoubtIf(_featureVersion < minorVersion);

    private void RequireReal(Shape number) => DoubtIf((number & Shape.Imaginary) != 0);

    private void RequireImaginary(Shape number) => DoubtIf((number & Shape.Imaginary) == 0);

    private void ErrorAtFurthest(string message) => _doubts = true;

    private bool Touch(int first, int second) => Tokens[first].End == Tokens[second].Start;

    private bool IsBareWalrus(int start) => Tokens[start + 1].Kind == TokenKind.ColonEqual;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Finish(int start, ShapeList body)
    {
        _cancellation.ThrowIfCancellationRequested();
        return !_doubts;
    }

    private bool CanAnnotate(Shape target, int start)
    {
        DoubtIf(Tokens[start].Kind == TokenKind.LeftParen);
        return Targets.IsSingle(target);
    }

    /// <summary>A shape has no precedence, so this looks for a loose operator outside the brackets just read.</summary>
    private bool IsTight(Shape value, int start)
    {
        for (int index = start, brackets = 0; index < Position; index++)
        {
            TokenKind kind = Tokens[index].Kind;
            brackets += kind.IsOpener() ? 1 : kind.IsCloser() ? -1 : 0;
            if (brackets == 0 && (kind is TokenKind.If or TokenKind.Lambda
                || Operators.PrecedenceOf(kind) is > Precedence.NamedExpr and < Precedence.BitOr))
            {
                return false;
            }
        }

        return true;
    }

    private Shape Try(int start, bool groups, Shape body, Shape handlers, Shape orelse, Shape last)
    {
        DoubtIf(groups && _featureVersion < ParserBase.FirstWithGroups);
        return Shape.Other;
    }

    private Shape ImportFrom(int start, int from, Shape module, int import, Shape names)
    {
        DoubtIf(Tokens[import - 1].Kind == TokenKind.Lazy);
        if (import != from + 2 || !BytesOf(from + 1).SequenceEqual("__future__"u8))
            return Shape.Other;

        DoubtIf(from > start);
        for (int index = import + 1; index < Position; index++)
        {
            TokenKind kind = Tokens[index].Kind;
            if (kind == TokenKind.Star || (kind.IsName() && Tokens[index - 1].Kind != TokenKind.As))
            {
                string feature = workspace.Source.GetString(Tokens[index].Start, Tokens[index].Length);
                DoubtIf(feature == FutureImports.Diamond || FutureImports.Objection(feature) is not null);
            }
        }

        return Shape.Other;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Shape Number(int index)
    {
        ref Token token = ref Tokens[index];
        if (token.Traits == TokenTraits.None)
            return Shape.Other;
        DoubtIf(token.Length > PythonParseOptions.FewestIntDigits);
        return (workspace.Source.Bytes[token.End - 1] | 0x20) == 'j' ? Shape.Other | Shape.Imaginary : Shape.Other;
    }

    private Shape PlainStrings(int start)
    {
        Shape kinds = Shape.Other;
        for (int index = start; index < Position; index++)
        {
            ref Token token = ref Tokens[index];
            kinds |= token.Has(TokenTraits.Bytes) ? Shape.Bytes : Shape.Text;
            if (token.Has(TokenTraits.Bytes))
                DoubtIf(!workspace.Source.IsAscii && !Scan.IsAscii(BytesOf(index)));
            if (HasEscapes(in token))
                CheckEscapes(in token, token.Content(workspace.Source.Bytes));
        }

        DoubtIf((kinds & (Shape.Bytes | Shape.Text)) == (Shape.Bytes | Shape.Text));
        return kinds;
    }

    /// <summary>A run of plain strings never comes here, so any bytes stand beside an f-string.</summary>
    private Shape Concatenate(ShapeList pieces, int start)
    {
        DoubtIf((pieces.All & Shape.Bytes) != 0);
        return Shape.Other;
    }

    private Shape Text(int index, bool inSpec)
    {
        ref Token token = ref Tokens[index];
        if (HasEscapes(in token))
            CheckEscapes(in token, (token.Start, token.TextEnd));
        return Shape.Other;
    }

    private void CheckConversion(int letter, int quote) =>
        DoubtIf(!Touch(letter - 1, letter) || BytesOf(letter) is not [(byte)'s' or (byte)'r' or (byte)'a']);

    private Shape Field(int start, Shape value, int end, int letter, Shape spec, int quote, int depth)
    {
        DoubtIf(depth > 1);
        return Shape.Other;
    }

    private static bool HasEscapes(in Token token) =>
        (token.Traits & (TokenTraits.Backslash | TokenTraits.Raw)) == TokenTraits.Backslash;

    private void CheckEscapes(in Token token, (int Start, int End) content)
    {
        workspace.Decoder.Clear();
        DoubtIf(workspace.Decoder.AppendUnescaped(
            workspace.Source.Bytes, content.Start, content.End, token.Has(TokenTraits.Bytes)) is not null);
    }

    private ReadOnlySpan<byte> BytesOf(int token) =>
        workspace.Source.Bytes.AsSpan(Tokens[token].Start, Tokens[token].Length);

    /// <summary>The twin of <see cref="Syntax.Targets"/>.</summary>
    private static class Targets
    {
        public static bool IsSingle(Shape node) => (node & Shape.Single) != 0;

        public static bool TryBind(Shape node) => (node & Shape.NotAssignable) == 0;

        public static Shape Bound(Shape target) => target;

        public static Shape FindBad(Shape node, TargetUse use) =>
            node & (use == TargetUse.Delete ? Shape.NotDeletable : Shape.NotAssignable);
    }
}
