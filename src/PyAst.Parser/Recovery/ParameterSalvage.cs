using PyAst.Syntax;

namespace PyAst.Recovery;

/// <summary>Keeps each parameter of a broken list that starts with a name, and stands where one may.</summary>
internal sealed class ParameterSalvage(RangeParser parser)
{
    private readonly List<Arg> _leading = [], _positional = [], _keywordOnly = [];
    private readonly List<Expr> _defaults = [];
    private readonly List<Expr?> _keywordDefaults = [];
    private Arg? _rest;
    private bool _isPastStar;

    public Arguments Of(TokenRun list)
    {
        Arg? options = null;
        foreach (TokenRun item in list.Split(TokenKind.Comma))
        {
            // A parameter's type comment stands after its comma.
            (TokenRun declaration, TokenRun? value) =
                item.Skip(item[0] == TokenKind.TypeComment ? 1 : 0).Cut(TokenKind.Equal);
            if (declaration[0] == TokenKind.DoubleStar)
                options ??= Parameter(declaration.Skip(1));
            else
                Add(declaration, value);
        }

        return new Arguments(
            [.. _leading], [.. _positional], _rest, [.. _keywordOnly], [.. _keywordDefaults], options, [.. _defaults]);
    }

    private void Add(TokenRun declaration, TokenRun? value)
    {
        if (declaration[0] == TokenKind.Slash && !_isPastStar)
        {
            _leading.AddRange(_positional);
            _positional.Clear();
        }
        else if (declaration[0] == TokenKind.Star && !_isPastStar)
        {
            (_isPastStar, _rest) = (true, Parameter(declaration.Skip(1)));
        }
        else if (Parameter(declaration) is { } parameter)
        {
            Expr? given = value is { } code ? parser.ValueOf(code) : null;
            (_isPastStar ? _keywordOnly : _positional).Add(parameter);
            if (_isPastStar)
                _keywordDefaults.Add(given);
            else if (given is not null || _defaults.Count > 0)
                _defaults.Add(given ?? Placeholders.Value(declaration.EndPoint));
        }
    }

    private Arg? Parameter(TokenRun code)
    {
        if (parser.TryName(code) is not { } name)
            return null;
        bool isAnnotated = code[1] == TokenKind.Colon && code.Length > 2;
        return new Arg(name, isAnnotated ? parser.ValueOf(code.Skip(2)) : null)
        {
            Range = (isAnnotated ? code : code.Take(1)).Range,
        };
    }
}
