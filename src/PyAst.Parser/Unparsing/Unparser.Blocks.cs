using System.Diagnostics;
using PyAst.Syntax;
using PyAst.Unicode;

namespace PyAst.Unparsing;

// A statement writes neither the line break before it nor the one after: the block around it does.
internal sealed partial class Unparser
{
    /// <summary>The tags of a module's <c># type: ignore</c> comments, by line.</summary>
    private Dictionary<int, string>? _ignores;

    private void WriteRoot(Mod node)
    {
        switch (node)
        {
            case Mod.Module module:
                foreach (TypeIgnore ignore in module.TypeIgnores)
                    (_ignores ??= [])[ignore?.Lineno ?? throw Refuse(node, "a required child is null")] = ignore.Tag;
                WriteLines(module.Body, node, breakFirst: false, documented: true);
                break;
            case Mod.Interactive interactive:
                WriteInteractive(interactive);
                break;
            case Mod.Expression expression:
                Write(expression.Body, node);
                break;
            case Mod.FunctionType signature:
                Write("(");
                WriteList(signature.Argtypes, Slot.Ordinary, node);
                Write(") -> ");
                Write(signature.Returns, node);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteInteractive(Mod.Interactive node)
    {
        Stmt[] body = node.Body;
        for (int index = 0; index < body.Length; index++)
        {
            if (index > 0)
            {
                // After a block or a comment, a semicolon would put the next statement inside it.
                bool open = StatementBlock.IsCompound(body[index - 1])
                    || body[index - 1] is Stmt.Assign { TypeComment: not null };
                Write(StatementBlock.IsDefinition(body[index]) ? "\n\n"
                    : open || StatementBlock.IsCompound(body[index]) ? "\n" : "; ");
            }
            Write(body[index], node);
        }
    }

    private void WriteLines(Stmt[] body, PythonNode owner, bool breakFirst, bool documented)
    {
        for (int index = 0; index < body.Length; index++)
        {
            if (index > 0 || breakFirst)
            {
                if (StatementBlock.IsDefinition(body[index]))
                    Write("\n");
                Take(StepKind.NewLine);
            }
            if (index == 0 && documented && Docstrings.Find(body) is { } docstring)
                WriteDocstring(docstring);
            else
                Write(body[index], owner);
        }
    }

    /// <summary>Ends a header, and tells whether that was all that was asked for.</summary>
    private bool StopsAtHeader() => _pieces is not null && (_pieces.IsClosed = true);

    private void WriteBlock(Stmt[] body, PythonNode owner, bool documented = false)
    {
        if (StopsAtHeader())
            return;
        _indent++;
        WriteLines(body, owner, breakFirst: true, documented);
        if (body.Length == 0)
        {
            Take(StepKind.NewLine);
            Write("pass");
        }
        _indent--;
    }

    private void WriteClause(string header, Stmt[] body, Stmt owner)
    {
        if (body.Length == 0 || StopsAtHeader())
            return;
        Take(StepKind.NewLine);
        Write(header);
        WriteBlock(body, owner);
    }

    private void WriteTypeComment(string? comment, Stmt owner)
    {
        if (_ignores is not null && _ignores.TryGetValue(owner.Lineno, out string? tag))
            comment = "ignore" + tag;
        if (comment is null)
            return;
        for (int index = 0; index < comment.Length;)
        {
            if (Utf16Text.Next(comment.AsSpan(), ref index) is '\n' or '\r' or '\0' or (>= 0xD800 and <= 0xDFFF))
                throw Refuse(owner, $"the type comment {Quote(comment)} does not fit in a comment");
        }
        if (StopsAtHeader())
            return;
        Write(" # type: ");
        Write(comment);
    }

    private void WriteCompound(Stmt node, Slot slot)
    {
        switch (node)
        {
            case Stmt.If branch:
                WriteConditional(slot.Role == Role.Elif ? "elif " : "if ", branch.Test, branch.Body, node);
                if (branch.Orelse is [Stmt.If next] && !StopsAtHeader())
                {
                    Take(StepKind.NewLine);
                    Write(next, Slot.For(Role.Elif), node);
                }
                else
                {
                    WriteClause("else:", branch.Orelse, node);
                }
                break;
            case Stmt.FunctionDef def:
                WriteHeading(def.DecoratorList, "def ", def.Name, def.TypeParams, node);
                WriteFunction(def.Args, def.Returns, def.TypeComment, def.Body, node);
                break;
            case Stmt.AsyncFunctionDef def:
                WriteHeading(def.DecoratorList, "async def ", def.Name, def.TypeParams, node);
                WriteFunction(def.Args, def.Returns, def.TypeComment, def.Body, node);
                break;
            case Stmt.ClassDef def:
                WriteHeading(def.DecoratorList, "class ", def.Name, def.TypeParams, node);
                if (def.Bases.Length + def.Keywords.Length > 0)
                    WriteArguments(def.Bases, def.Keywords, node);
                Write(":");
                WriteBlock(def.Body, node, documented: true);
                break;
            case Stmt.While loop:
                WriteConditional("while ", loop.Test, loop.Body, node);
                WriteClause("else:", loop.Orelse, node);
                break;
            case Stmt.For loop:
                WriteFor("for ", loop.Target, loop.Iter, loop.TypeComment, node);
                WriteBlock(loop.Body, node);
                WriteClause("else:", loop.Orelse, node);
                break;
            case Stmt.AsyncFor loop:
                WriteFor("async for ", loop.Target, loop.Iter, loop.TypeComment, node);
                WriteBlock(loop.Body, node);
                WriteClause("else:", loop.Orelse, node);
                break;
            case Stmt.With block:
                WriteWith("with ", block.Items, block.TypeComment, block.Body, node);
                break;
            case Stmt.AsyncWith block:
                WriteWith("async with ", block.Items, block.TypeComment, block.Body, node);
                break;
            case Stmt.Try attempt:
                WriteTry(attempt.Body, attempt.Handlers, attempt.Orelse, attempt.Finalbody, node);
                break;
            case Stmt.TryStar attempt:
                WriteTry(attempt.Body, attempt.Handlers, attempt.Orelse, attempt.Finalbody, node);
                break;
            case Stmt.Match match:
                WriteMatch(match);
                break;
            default:
                throw node.Unexpected();
        }
    }

    private void WriteConditional(string keyword, Expr test, Stmt[] body, Stmt node)
    {
        Write(keyword);
        Write(test, node);
        Write(":");
        WriteBlock(body, node);
    }

    private void WriteHeading(Expr[] decorators, string keyword, string name, TypeParam[] typeParams, Stmt node)
    {
        foreach (Expr decorator in _pieces is null ? decorators : [])
        {
            Write("@");
            Write(decorator, node);
            Take(StepKind.NewLine);
        }
        Write(keyword);
        WriteName(name, node);
        WriteTypeParams(typeParams, node);
    }

    private void WriteFunction(Arguments parameters, Expr? returns, string? typeComment, Stmt[] body, Stmt node)
    {
        Write("(");
        Write(parameters, node);
        Write(")");
        WriteOptional(" -> ", returns, Slot.Ordinary);
        Write(":");
        WriteTypeComment(typeComment, node);
        WriteBlock(body, node, documented: true);
    }

    private void WriteFor(string keyword, Expr target, Expr iterable, string? typeComment, Stmt node)
    {
        Write(keyword);
        Write(target, Slot.Target, node);
        Write(" in ");
        Write(iterable, Slot.Item, node);
        Write(":");
        WriteTypeComment(typeComment, node);
    }

    private void WriteWith(string keyword, Withitem[] items, string? typeComment, Stmt[] body, Stmt node)
    {
        // A lone tuple would be read as a list of items. For an Expr.Tuple, that is what CPython writes.
        bool loneTuple = items is [{ ContextExpr: Expr.Constant { Value: PyTuple }, OptionalVars: null }];
        Write(keyword);
        Write(loneTuple ? "(" : "");
        WriteList(items, Slot.Ordinary, node);
        Write(loneTuple ? ")" : "");
        Write(":");
        WriteTypeComment(typeComment, node);
        WriteBlock(body, node);
    }

    private void WriteTry(Stmt[] body, ExceptHandler[] handlers, Stmt[] otherwise, Stmt[] final, Stmt node)
    {
        Write("try");
        Write(":");
        WriteBlock(body, node);
        WriteEachOnALine(handlers, Slot.For(node is Stmt.TryStar ? Role.StarHandler : Role.Plain), node);
        WriteClause("else:", otherwise, node);
        WriteClause("finally:", final, node);
    }

    private void WriteHandler(ExceptHandler node, Slot slot)
    {
        bool starred = slot.Role == Role.StarHandler;
        if (node.Type is null && (starred || node.Name is not null))
            throw Refuse(node, "a handler with a name or a star needs an exception type");
        Write("except");
        Write(starred ? "*" : "");
        WriteOptional(" ", node.Type, Slot.Ordinary);
        WriteOptionalName(" as ", node.Name, node);
        Write(":");
        WriteBlock(node.Body, node);
    }

    private void WriteMatch(Stmt.Match node)
    {
        Write("match ");
        Write(node.Subject, node);
        Write(":");
        _indent++;
        WriteEachOnALine(node.Cases, Slot.Ordinary, node);
        _indent--;
    }

    private void WriteEachOnALine(PythonNode[] clauses, Slot slot, Stmt owner)
    {
        foreach (PythonNode clause in StopsAtHeader() ? [] : clauses)
        {
            Take(StepKind.NewLine);
            Write(clause, slot, owner);
        }
    }
}
