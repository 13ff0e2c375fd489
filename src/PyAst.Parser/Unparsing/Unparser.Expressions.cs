using System.Diagnostics;
using PyAst.Syntax;

namespace PyAst.Unparsing;

internal sealed partial class Unparser
{
    private void WriteExpression(Expr node, Slot slot)
    {
        switch (node.NodeKind)
        {
            case NodeKind.Constant:
                WriteConstant((Expr.Constant)node);
                break;
            case NodeKind.Attribute:
                WriteAttribute((Expr.Attribute)node);
                break;
            case NodeKind.Call:
                var call = (Expr.Call)node;
                Write(call.Func, Slot.Primary, node);
                WriteArguments(call.Args, call.Keywords, node);
                break;
            case NodeKind.Subscript:
                var subscript = (Expr.Subscript)node;
                Write(subscript.Value, Slot.Primary, node);
                Write("[");
                Write(subscript.Slice, Slot.Index, node);
                Write("]");
                break;
            case NodeKind.Tuple:
                Expr[] items = ((Expr.Tuple)node).Elts;
                WriteList(items, slot.Inside(NodeKind.Tuple), node);
                Write(items.Length == 0 ? "(" : "");
                Write(items.Length switch { 0 => ")", 1 => ",", _ => "" });
                break;
            case NodeKind.List:
                Write("[");
                WriteList(((Expr.List)node).Elts, slot.Inside(NodeKind.List), node);
                Write("]");
                break;
            case NodeKind.Dict:
                WriteDict((Expr.Dict)node);
                break;
            case NodeKind.BinOp or NodeKind.Compare or NodeKind.BoolOp or NodeKind.UnaryOp:
                WriteOperation(node);
                break;
            case NodeKind.JoinedStr or NodeKind.TemplateStr or NodeKind.FormattedValue or NodeKind.Interpolation:
                WriteFormatted(node, slot);
                break;
            case NodeKind.Set or NodeKind.ListComp or NodeKind.SetComp or NodeKind.DictComp or NodeKind.GeneratorExp:
                WriteSetOrComprehension(node);
                break;
            case NodeKind.Slice or NodeKind.Starred or NodeKind.IfExp or NodeKind.Lambda or NodeKind.NamedExpr
                or NodeKind.Await or NodeKind.Yield or NodeKind.YieldFrom:
                WriteOtherExpression(node, slot);
                break;
            case NodeKind.Name:
            default:
                throw new UnreachableException();
        }
    }

    private void WriteOperation(Expr node)
    {
        switch (node)
        {
            case Expr.BinOp binary:
                Write(binary.Left, Slot.LeftOf(binary.Op), node);
                WriteSymbol(Symbols.Of(binary.Op), node);
                Write(binary.Right, Slot.RightOf(binary.Op), node);
                break;
            case Expr.Compare comparison:
                Write(comparison.Left, Slot.Compared, node);
                for (int index = 0; index < comparison.Ops.Length; index++)
                {
                    WriteSymbol(Symbols.Of(comparison.Ops[index]), node);
                    Write(comparison.Comparators[index], Slot.Compared, node);
                }
                break;
            case Expr.BoolOp logic:
                for (int index = 0; index < logic.Values.Length; index++)
                {
                    if (index > 0)
                        WriteSymbol(Symbols.Of(logic.Op), node);
                    Write(logic.Values[index], Slot.OperandOf(logic.Op, index), node);
                }
                break;
            case Expr.UnaryOp unary:
                WriteSymbol(Symbols.Of(unary.Op), node);
                Write(unary.Operand, Slot.OperandOf(unary.Op), node);
                break;
            default:
                throw node.Unexpected();
        }
    }

    private void WriteOtherExpression(Expr node, Slot slot)
    {
        switch (node)
        {
            case Expr.Slice slice:
                WriteOptional("", slice.Lower, Slot.Ordinary);
                Write(":");
                WriteOptional("", slice.Upper, Slot.Ordinary);
                WriteOptional(":", slice.Step, Slot.Ordinary);
                break;
            case Expr.Starred starred:
                Write("*");
                Write(starred.Value, slot.AfterStar, node);
                break;
            case Expr.IfExp conditional:
                Write(conditional.Body, Slot.Disjunction, node);
                Write(" if ");
                Write(conditional.Test, Slot.Disjunction, node);
                Write(" else ");
                Write(conditional.Orelse, node);
                break;
            case Expr.Lambda lambda:
                Write(lambda.Args is { Posonlyargs: [], Args: [], Vararg: null, Kwonlyargs: [], Kwarg: null }
                    ? "lambda"
                    : "lambda ");
                Write(lambda.Args, Slot.For(Role.LambdaParameter), node);
                Write(": ");
                Write(lambda.Body, node);
                break;
            case Expr.NamedExpr named:
                Write(named.Target, Slot.Primary, node);
                Write(" := ");
                Write(named.Value, Slot.Primary, node);
                break;
            case Expr.Await awaited:
                Write("await ");
                Write(awaited.Value, Slot.Primary, node);
                break;
            case Expr.Yield yielded:
                Write("yield");
                WriteOptional(" ", yielded.Value, Slot.Yielded);
                break;
            case Expr.YieldFrom delegation:
                Write("yield from ");
                Write(delegation.Value, Slot.Primary, node);
                break;
            default:
                throw node.Unexpected();
        }
    }

    private void WriteAttribute(Expr.Attribute node)
    {
        Write(node.Value, Slot.Primary, node);
        // The dot would continue a decimal literal. CPython takes the same care after True and False.
        Write(node.Value is Expr.Constant { Value: PyInt { Sign: >= 0 } or PyBool } ? " ." : ".");
        WriteName(node.Attr, node);
    }

    private void WriteArguments(Expr[] positional, Keyword[] keywords, PythonNode owner)
    {
        Write("(");
        WriteList(positional, Slot.Item, owner);
        if (positional.Length > 0 && keywords.Length > 0)
            Write(", ");
        WriteList(keywords, Slot.Ordinary, owner);
        Write(")");
    }

    private void WriteDict(Expr.Dict node)
    {
        Take(StepKind.OpenBrace);
        for (int index = 0; index < node.Keys.Length; index++)
        {
            if (index > 0)
                Write(", ");
            Expr? key = node.Keys[index];
            if (key is not null)
                Write(key, node);
            Write(key is null ? "**" : ": ");
            Write(node.Values[index], key is null ? Slot.Unpacked : Slot.Ordinary, node);
        }
        Write("}");
    }

    private void WriteSetOrComprehension(Expr node)
    {
        if (node is Expr.ListComp or Expr.GeneratorExp)
            Write(node is Expr.ListComp ? "[" : "(");
        else
            Take(StepKind.OpenBrace);

        switch (node)
        {
            case Expr.Set set:
                WriteList(set.Elts, Slot.Item, node);
                Write(set.Elts.Length == 0 ? EmptySetEnd : "}");
                break;
            case Expr.ListComp list:
                WriteLoops(list.Elt, Slot.Item, list.Generators, "]", node);
                break;
            case Expr.SetComp set:
                WriteLoops(set.Elt, Slot.Item, set.Generators, "}", node);
                break;
            case Expr.GeneratorExp generator:
                WriteLoops(generator.Elt, Slot.Item, generator.Generators, ")", node);
                break;
            case Expr.DictComp dict:
                if (dict.Value is not null)
                    Write(dict.Key, node);
                Write(dict.Value is null ? "**" : ": ");
                WriteLoops(dict.Value ?? dict.Key, Slot.Ordinary, dict.Generators, "}", node);
                break;
            default:
                throw node.Unexpected();
        }
    }

    private void WriteLoops(Expr element, Slot slot, Comprehension[] loops, string closer, Expr owner)
    {
        Write(element, slot, owner);
        WriteList(loops, Slot.Ordinary, owner, "");
        Write(closer);
    }
}
