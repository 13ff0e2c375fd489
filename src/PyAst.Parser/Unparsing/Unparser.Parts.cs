using System.Diagnostics;

namespace PyAst.Unparsing;

internal sealed partial class Unparser
{
    /// <summary>Writes a node that is neither an expression, a statement nor a pattern.</summary>
    private void WritePart(PythonNode node, Slot slot)
    {
        switch (node)
        {
            case Keyword keyword:
                if (keyword.Arg is not null)
                    WriteName(keyword.Arg, node);
                Write(keyword.Arg is null ? "**" : "=");
                Write(keyword.Value, node);
                break;
            case Arg parameter:
                if (parameter.Annotation is not null && slot.Role == Role.LambdaParameter)
                    throw Refuse(node, "a lambda's parameter cannot have an annotation");
                WriteName(parameter.Identifier, node);
                WriteOptional(": ", parameter.Annotation, slot.Role is Role.Item or Role.Root ? Slot.Item : slot);
                break;
            case Arguments parameters:
                WriteParameters(parameters, slot.Role == Role.LambdaParameter ? slot : Slot.Ordinary);
                break;
            case Alias alias:
                WriteAlias(alias);
                break;
            case Withitem item:
                Write(item.ContextExpr, node);
                WriteOptional(" as ", item.OptionalVars, Slot.For(Role.Target));
                break;
            case Comprehension loop:
                Write(loop.IsAsync == 0 ? " for " : " async for ");
                Write(loop.Target, Slot.Target, node);
                Write(" in ");
                Write(loop.Iter, Slot.Disjunction, node);
                Write(loop.Ifs.Length > 0 ? " if " : "");
                WriteList(loop.Ifs, Slot.Disjunction, node, " if ");
                break;
            case ExceptHandler handler:
                WriteHandler(handler, slot);
                break;
            case MatchCase matchCase:
                Write("case ");
                Write(matchCase.Pattern, node);
                WriteOptional(" if ", matchCase.Guard, Slot.Ordinary);
                Write(":");
                WriteBlock(matchCase.Body, node);
                break;
            case TypeParam typeParam:
                WriteTypeParam(typeParam);
                break;
            case TypeIgnore:
                // Its comment is written with the statement on its line.
                break;
            case Mod root:
                WriteRoot(root);
                break;
            case Expr or Stmt or Pattern:
            default:
                throw new UnreachableException();
        }
    }

    private void WriteParameters(Arguments node, Slot slot)
    {
        string separator = "";
        int slashAfter = node.Posonlyargs.Length;
        int count = slashAfter + node.Args.Length;
        int firstDefault = count - node.Defaults.Length;
        for (int index = 0; index < count; index++)
        {
            Separate();
            Write(index < slashAfter ? node.Posonlyargs[index] : node.Args[index - slashAfter], slot, node);
            if (index >= firstDefault)
            {
                Write("=");
                Write(node.Defaults[index - firstDefault], node);
            }
            if (index + 1 == slashAfter)
                Write(", /");
        }

        if (node.Vararg is not null || node.Kwonlyargs.Length > 0)
        {
            Separate();
            Write("*");
            WriteOptional("", node.Vararg, slot.Role == Role.LambdaParameter ? slot : Slot.Item);
        }
        for (int index = 0; index < node.Kwonlyargs.Length; index++)
        {
            Separate();
            Write(node.Kwonlyargs[index], slot, node);
            WriteOptional("=", node.KwDefaults[index], Slot.Ordinary);
        }
        if (node.Kwarg is not null)
            Separate();
        WriteOptional("**", node.Kwarg, slot);

        void Separate()
        {
            Write(separator);
            separator = ", ";
        }
    }

    private void WriteTypeParams(TypeParam[] typeParams, Stmt owner)
    {
        if (typeParams.Length == 0)
            return;
        Write("[");
        WriteList(typeParams, Slot.Ordinary, owner);
        Write("]");
    }

    private void WriteTypeParam(TypeParam node)
    {
        switch (node)
        {
            case TypeParam.TypeVar plain:
                WriteName(plain.Name, node);
                WriteOptional(": ", plain.Bound, Slot.Ordinary);
                WriteOptional(" = ", plain.DefaultValue, Slot.Ordinary);
                break;
            case TypeParam.TypeVarTuple tuple:
                Write("*");
                WriteName(tuple.Name, node);
                WriteOptional(" = ", tuple.DefaultValue, Slot.Item);
                break;
            case TypeParam.ParamSpec spec:
                Write("**");
                WriteName(spec.Name, node);
                WriteOptional(" = ", spec.DefaultValue, Slot.Ordinary);
                break;
            default:
                throw new UnreachableException();
        }
    }
}
