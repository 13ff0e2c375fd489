using System.Diagnostics;
using PyAst.Syntax;
using PyAst.Validation;

namespace PyAst.Unparsing;

internal sealed partial class Unparser
{
    private void WritePattern(Pattern node)
    {
        switch (node)
        {
            case Pattern.MatchValue { Value: Expr.Attribute dotted }:
                WriteDottedName(dotted, node);
                break;
            case Pattern.MatchValue value:
                WritePatternLiteral(value.Value, node);
                break;
            case Pattern.MatchSingleton singleton:
                Write(singleton.Value.ToString());
                break;
            case Pattern.MatchSequence sequence:
                Write("[");
                WriteList(sequence.Patterns, Slot.Item, node);
                Write("]");
                break;
            case Pattern.MatchMapping mapping:
                WriteMappingPattern(mapping);
                break;
            case Pattern.MatchClass instance:
                WriteClassPattern(instance);
                break;
            case Pattern.MatchStar star:
                Write("*");
                WriteName(star.Name ?? "_", node);
                break;
            case Pattern.MatchAs capture:
                WriteOptional("", capture.Pattern, Slot.Captured);
                Write(capture.Pattern is null ? "" : " as ");
                WriteName(capture.Name ?? "_", node);
                break;
            case Pattern.MatchOr choice:
                WriteList(choice.Patterns, Slot.Alternative, node, " | ");
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteMappingPattern(Pattern.MatchMapping node)
    {
        Write("{");
        for (int index = 0; index < node.Keys.Length; index++)
        {
            Write(index > 0 ? ", " : "");
            if (node.Keys[index] is Expr.Attribute dotted)
                WriteDottedName(dotted, node);
            else
                WritePatternLiteral(node.Keys[index], node);
            Write(": ");
            Write(node.Patterns[index], node);
        }
        WriteOptionalName(node.Keys.Length > 0 ? ", **" : "**", node.Rest, node);
        Write("}");
    }

    private void WriteClassPattern(Pattern.MatchClass node)
    {
        WriteDottedName(node.Cls, node);
        Write("(");
        WriteList(node.Patterns, Slot.Ordinary, node);
        for (int index = 0; index < node.KwdAttrs.Length; index++)
        {
            Write(index + node.Patterns.Length > 0 ? ", " : "");
            WriteName(node.KwdAttrs[index], node);
            Write("=");
            Write(node.KwdPatterns[index], node);
        }
        Write(")");
    }

    private void WriteDottedName(Expr name, Pattern owner)
    {
        if (PatternRules.RootOf(name) is not Expr.Name root)
            throw Refuse(owner, "a pattern can look up only a dotted name");
        if (root.Id == "_" && owner is not Pattern.MatchMapping)
            throw Refuse(owner, "a pattern that starts with '_' is the wildcard");
        Write(name, owner);
    }

    /// <summary>Writes what <see cref="PatternRules"/> allows, within the narrower grammar of patterns.</summary>
    private void WritePatternLiteral(Expr literal, Pattern owner)
    {
        Expr first = (literal as Expr.BinOp)?.Left ?? literal;
        Expr? number = first is Expr.UnaryOp signed ? signed.Operand : null;
        if (!IsPlainNumber(number) || !IsPlainNumber((literal as Expr.BinOp)?.Right) || HasNaN(first))
            throw Refuse(owner, "no literal in a pattern has this value");

        // Matching ignores the sign of a zero, so here a complex number's repr will do. A key takes no parentheses.
        if (literal is Expr.Constant { Value: PyComplex complex })
        {
            string text = NumberText.Spell(complex);
            Write(owner is Pattern.MatchMapping ? text.Trim('(', ')') : text);
        }
        else
        {
            Write(literal, owner);
        }
    }

    private static bool HasNaN(Expr node) => (node as Expr.Constant)?.Value
        is PyFloat { Value: double.NaN } or PyComplex { Real: double.NaN } or PyComplex { Imaginary: double.NaN };

    /// <summary>False for a number that one token cannot spell.</summary>
    private static bool IsPlainNumber(Expr? node) => node switch
    {
        Expr.Constant constant when HasNaN(node) || Signs.StartsWithMinus(constant.Value) => false,
        Expr.Constant { Value: PyComplex number } => number.Real == 0 && !Signs.IsNegative(number.Imaginary),
        _ => true,
    };
}
