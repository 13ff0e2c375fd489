using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Analyzers;

/// <summary>Where each character of a string's value is written in C#.</summary>
/// <param name="whole">What is pointed at when the string has no character.</param>
internal sealed class StringMap(SyntaxNode whole)
{
    private readonly List<TextSpan> _places = [];

    public int Length => _places.Count;

    /// <summary>The place of a part of a constant string.</summary>
    public static Location Locate(IOperation constant, SourceSpan part)
    {
        var map = new StringMap(constant.Syntax);
        map.AddConstant(constant);
        return map.Locate(part);
    }

    /// <summary>A part at the very end, as where a bracket is missing, gets the last character.</summary>
    public Location Locate(SourceSpan part)
    {
        if (_places.Count == 0)
            return whole.GetLocation();
        TextSpan first = _places[Math.Min(part.Start, Length - 1)];
        TextSpan last = _places[Math.Min(Math.Max(part.End - 1, part.Start), Length - 1)];
        return Location.Create(whole.SyntaxTree, TextSpan.FromBounds(first.Start, Math.Max(first.End, last.End)));
    }

    /// <summary>Adds characters that all come from one place, such as a value in an interpolated string.</summary>
    public void Add(TextSpan place, int count) => _places.AddRange(Enumerable.Repeat(place, count));

    public void AddConstant(IOperation constant)
    {
        string value = constant.ConstantValue.Value as string ?? "";
        switch (constant)
        {
            case IBinaryOperation sum:
                AddConstant(sum.LeftOperand);
                AddConstant(sum.RightOperand);
                break;
            case IInterpolatedStringOperation interpolated:
                foreach (IInterpolatedStringContentOperation part in interpolated.Parts)
                    AddConstant(part.ChildOperations.First());
                break;
            case { Syntax: LiteralExpressionSyntax literal } when value.Length > 0:
                AddLiteral(literal.Token, value);
                break;
            case { Syntax: InterpolatedStringTextSyntax { Parent: InterpolatedStringExpressionSyntax owner } text }:
                string opener = owner.StringStartToken.Text;
                AddText(text.TextToken.Text, text.TextToken.SpanStart, value, opener, doublesBraces: true);
                break;
            case IFieldReferenceOperation { Field: var field } when DeclaredValue(field, constant) is { } declared:
                AddConstant(declared);
                break;
            case ILocalReferenceOperation { Local: var local } when DeclaredValue(local, constant) is { } declared:
                AddConstant(declared);
                break;
            default:
                Add(constant.Syntax.Span, value.Length);
                break;
        }
    }

    /// <summary>Only in the same file: an editor shows no diagnostic that another file has caused.</summary>
    private static IOperation? DeclaredValue(ISymbol constant, IOperation use) =>
        constant.DeclaringSyntaxReferences is [var declaration] && declaration.SyntaxTree == use.Syntax.SyntaxTree
        && declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value }
            ? use.SemanticModel?.GetOperation(value)
            : null;

    private void AddLiteral(SyntaxToken token, string value)
    {
        string text = token.Text;
        int start = text.IndexOf('"') + 1, end = text.Length - 1;
        if (token.Kind() is SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken)
        {
            (start, end) = (text.Length - text.TrimStart('"').Length, text.TrimEnd('"').Length);
            if (token.IsKind(SyntaxKind.MultiLineRawStringLiteralToken))
            {
                end = text.LastIndexOfAny(['\r', '\n']);
                end -= end > 0 && text[end] == '\n' && text[end - 1] == '\r' ? 1 : 0;
            }
        }

        AddText(text[start..Math.Max(start, end)], token.SpanStart + start, value, text[..start], doublesBraces: false);
    }

    private void AddText(string text, int start, string value, string opener, bool doublesBraces)
    {
        if (opener.Contains("\"\"\""))
        {
            AddRawText(text, start, value);
            return;
        }

        bool isVerbatim = opener.Contains("@");
        for (int index = 0, at = 0; index < value.Length;)
        {
            int width = at >= text.Length ? 0 : text[at] switch
            {
                '"' => 2,
                '{' or '}' when doublesBraces => 2,
                '\\' when !isVerbatim => WidthOfEscape(text, at),
                _ => 1,
            };
            int count = width == 10 && char.IsHighSurrogate(value[index]) ? 2 : 1;
            Add(new TextSpan(start + at, width), count);
            (index, at) = (index + count, at + width);
        }
    }

    /// <summary>A raw string's value is its text less the indentation, which reading backwards steps over.</summary>
    private void AddRawText(string text, int start, string value)
    {
        var places = new TextSpan[value.Length];
        for (int index = value.Length - 1, at = text.Length; index >= 0; index--)
        {
            at = at > 0 ? Math.Max(text.LastIndexOf(value[index], at - 1), 0) : 0;
            places[index] = new TextSpan(start + at, 1);
        }

        _places.AddRange(places);
    }

    private static int WidthOfEscape(string text, int at) => text.ElementAtOrDefault(at + 1) switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + text.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
