using System.Diagnostics;
using PyAst.Syntax;

namespace PyAst.Unparsing;

internal sealed partial class Unparser
{
    private void WriteStatement(Stmt node, Slot slot)
    {
        switch (node.NodeKind)
        {
            case NodeKind.Expr:
                Write(((Stmt.Expr)node).Value, Slot.ExpressionStatement, node);
                break;
            case NodeKind.Assign or NodeKind.AugAssign or NodeKind.AnnAssign or NodeKind.TypeAlias:
                WriteAssignment(node);
                break;
            case NodeKind.Return:
                Write("return");
                WriteOptional(" ", ((Stmt.Return)node).Value, Slot.Item);
                break;
            case NodeKind.Raise:
                Write("raise");
                WriteOptional(" ", ((Stmt.Raise)node).Exc, Slot.Ordinary);
                WriteOptional(" from ", ((Stmt.Raise)node).Cause, Slot.Ordinary);
                break;
            case NodeKind.Assert:
                Write("assert ");
                Write(((Stmt.Assert)node).Test, node);
                WriteOptional(", ", ((Stmt.Assert)node).Msg, Slot.Ordinary);
                break;
            case NodeKind.Delete:
                Write("del ");
                WriteList(((Stmt.Delete)node).Targets, Slot.For(Role.Deleted), node);
                break;
            case NodeKind.Import:
                WriteImport((Stmt.Import)node);
                break;
            case NodeKind.ImportFrom:
                WriteImportFrom((Stmt.ImportFrom)node);
                break;
            case NodeKind.Global:
                WriteDeclaration("global ", ((Stmt.Global)node).Names, node);
                break;
            case NodeKind.Nonlocal:
                WriteDeclaration("nonlocal ", ((Stmt.Nonlocal)node).Names, node);
                break;
            case NodeKind.Pass or NodeKind.Break or NodeKind.Continue:
                Write(node is Stmt.Pass ? "pass" : node is Stmt.Break ? "break" : "continue");
                break;
            case NodeKind.FunctionDef or NodeKind.AsyncFunctionDef or NodeKind.ClassDef or NodeKind.If or NodeKind.While
                or NodeKind.For or NodeKind.AsyncFor or NodeKind.With or NodeKind.AsyncWith or NodeKind.Try
                or NodeKind.TryStar or NodeKind.Match:
                WriteCompound(node, slot);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteAssignment(Stmt node)
    {
        switch (node)
        {
            case Stmt.Assign plain:
                WriteList(plain.Targets, Slot.Target, node, " = ");
                Write(" = ");
                Write(plain.Value, Slot.Item, node);
                WriteTypeComment(plain.TypeComment, node);
                break;
            case Stmt.AugAssign augmented:
                Write(augmented.Target, Slot.For(Role.SingleTarget), node);
                WriteSymbol(Symbols.Augmented(augmented.Op), node);
                Write(augmented.Value, Slot.Item, node);
                break;
            case Stmt.AnnAssign annotated:
                bool parenthesized = annotated is { Simple: 0, Target: Expr.Name };
                Write(parenthesized ? "(" : "");
                Write(annotated.Target, Slot.For(Role.SingleTarget), node);
                Write(parenthesized ? ")" : "");
                Write(": ");
                Write(annotated.Annotation, node);
                WriteOptional(" = ", annotated.Value, Slot.Item);
                break;
            case Stmt.TypeAlias alias:
                Write("type ");
                Write(alias.Name, node);
                WriteTypeParams(alias.TypeParams, node);
                Write(" = ");
                Write(alias.Value, node);
                break;
            default:
                throw node.Unexpected();
        }
    }

    private void WriteDeclaration(string keyword, string[] names, Stmt node)
    {
        for (int index = 0; index < names.Length; index++)
        {
            Write(index == 0 ? keyword : ", ");
            WriteName(names[index], node);
        }
    }

    private void WriteImport(Stmt.Import node)
    {
        if (Array.Exists(node.Names, static alias => alias?.Name == "*"))
            throw Refuse(node, "only 'from' can import '*'");
        Write(node.IsLazy is null or 0 ? "import " : "lazy import ");
        WriteList(node.Names, Slot.Ordinary, node);
    }

    private void WriteImportFrom(Stmt.ImportFrom node)
    {
        bool hasModule = !string.IsNullOrEmpty(node.Module);
        int dots = node.Level ?? 0;
        if (hasModule ? !PythonNames.CanBeDottedInTree(node.Module) : dots == 0)
            throw Refuse(node, $"{Quote(node.Module)} is not a module's name; leading dots belong in Level");
        _buffer.Reserve(dots);
        foreach (Alias alias in node.Names)
        {
            if (alias is not null && !PythonNames.CanBeInTree(alias.Name)
                && !(alias.Name == "*" && node.Names.Length == 1))
                throw Refuse(alias, $"'from' imports plain names, or '*' alone, not {Quote(alias.Name)}");
        }

        Write(node.IsLazy is null or 0 ? "from " : "lazy from ");
        for (int dot = 0; dot < dots; dot++)
            Write(".");
        WriteDotted(node.Module ?? "");
        Write(" import ");
        WriteList(node.Names, Slot.Ordinary, node);
    }

    private void WriteAlias(Alias node)
    {
        if (node is not { Name: "*", Asname: null } && !PythonNames.CanBeDottedInTree(node.Name))
            throw Refuse(node, $"{Quote(node.Name)} is not a name that can be imported here");
        WriteDotted(node.Name);
        WriteOptionalName(" as ", node.Asname, node);
    }
}
