using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Parsing;

// Actions of the rules that report errors.
internal sealed partial class DiagnosingParser
{
    /// <summary>
    /// Each probe reads the rest of a list, and may start another: unchecked, <c>a -b, a -b, …</c> is quadratic.
    /// </summary>
    private const int MostNestedProbes = 32;

    private readonly List<byte> _bracketDepths = [];
    private int _probes;

    private static bool IsPython2Statement(Expr node) => node is Expr.Name { Id: "print" or "exec" };

    private void IndentationError(string message) => ErrorAtToken(PythonErrorKind.Indentation, message, _furthest);

    private void MissingBlock(int header, string what) =>
        IndentationError(Indentation.Missing(what, Tokens[header].Line));

    private void Expected(char symbol) => Error($"expected '{symbol}'", Position);

    private void ErrorAtNext(string message)
    {
        Peek(0);
        ErrorAtToken(PythonErrorKind.Syntax, message, Position);
    }

    /// <summary>An error that runs from <paramref name="place"/> to as far as the parser has looked.</summary>
    private void ErrorOnward(string message, Place place)
    {
        SourceRange from = place.Resolve(Tokens);
        Token last = Tokens[_furthest];
        Report(
            new Fault(PythonErrorKind.Syntax, message, from.Lineno, from.ColOffset + 1, last.EndLine, last.EndColumn));
    }

    private void BadTarget(Expr target, TargetUse use)
    {
        if (Targets.FindBad(target, use) is { } bad)
            Error($"cannot {(use == TargetUse.Delete ? "delete" : "assign to")} {Descriptions.Of(bad)}", bad);
    }

    private bool IsBareSequence(Expr display, int start) =>
        display is Expr.List or Expr.Tuple or Expr.GeneratorExp && StartsAt(display, start);

    private void MisplacedNot(int word, Expr operand) =>
        Error("'not' after an operator must be parenthesized", word, operand);

    private void MixedTemplate(Expr first, Expr second) =>
        Error("cannot mix t-string literals with string or bytes literals", first, second);

    private void MissingComma(Expr first, Expr second)
    {
        const string Message = "invalid syntax. Perhaps you forgot a comma?";
        if (IsPython2Statement(first) || !IsInsideBrackets(Position - 1))
            return;
        var lastLine = new SourceRange(first.EndLineno, first.ColOffset, first.EndLineno, first.EndColOffset);
        if (first.EndLineno == first.Lineno)
            Error(Message, first, second);
        else
            Report(Fault.Over(lastLine, Message));
    }

    private void MissingDictValue(Expr key) => Report(new Fault(
        PythonErrorKind.Syntax, "':' expected after dictionary key", key.Lineno, key.EndColOffset, key.EndLineno, 0));

    /// <summary>Whether to try reading what follows a name as the operands of a Python 2 statement.</summary>
    private bool StartProbe(int name)
    {
        if (_probes >= MostNestedProbes && Identifier(name) is not ("print" or "exec"))
            return false;
        _probes++;
        return true;
    }

    private void EndProbe() => _probes--;

    private void MissingCallParentheses(int name, Expr operands)
    {
        if (Identifier(name) is ("print" or "exec") and string word)
            Error($"Missing parentheses in call to '{word}'. Did you mean {word}(...)?", name, operands);
    }

    private void BareGenerator(Expr? element, Comprehension[] clauses)
    {
        Expr last = clauses[^1].Ifs.LastOrDefault() ?? clauses[^1].Iter;
        if (element is not null)
            Error("Generator expression must be parenthesized", element, last);
    }

    private void PositionalAfterKeyword(Expr.Call arguments) => ErrorAtFurthest(
        Array.Exists(arguments.Keywords, static keyword => keyword.Arg is null)
            ? "positional argument follows keyword argument unpacking"
            : "positional argument follows keyword argument");

    private bool IsInsideBrackets(int token)
    {
        // Counted once, and only as far as asked.
        for (int next = _bracketDepths.Count; next <= token; next++)
        {
            int change = Tokens[next].Kind.IsOpener() ? 1 : Tokens[next].Kind.IsCloser() ? -1 : 0;
            _bracketDepths.Add((byte)((next == 0 ? 0 : _bracketDepths[next - 1]) + change));
        }

        return _bracketDepths[token] > 0;
    }
}
