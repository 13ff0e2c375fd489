using System.Runtime.CompilerServices;

namespace PyAst.Documents;

/// <summary>Takes a node's children, in the order of its fields.</summary>
internal interface IChildSink
{
    /// <param name="child">Null only where the node lacks a child or a list that it must have.</param>
    void Add(PythonNode? child);
}

/// <summary>
/// A node's <em>label</em> is the one object from which, with its children, its fields can be restored. For the kinds
/// that are most of any tree it is an object that exists already: the name of a <c>Name</c>, or a boxed count of a
/// call's positional arguments. For any other node it is a copy. Contexts are left out, as no edit depends on them.
/// </summary>
internal static class NodeLabels
{
    private const int Numbers = 64;

    private static readonly object[] Boxed = MakeBoxes();

    /// <summary>Gives a node's children to a sink, and returns its label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Read<TSink>(PythonNode node, ref TSink sink)
        where TSink : struct, IChildSink
    {
        if (TryRead(node, ref sink, out object? label))
            return label;
        NodeCopies.AddChildren(node, ref sink);
        return NodeCopies.Make(node);
    }

    /// <summary>Gives a node's children to a sink, and tells whether it has that label still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has<TSink>(PythonNode node, object? label, ref TSink sink)
        where TSink : struct, IChildSink
    {
        if (TryRead(node, ref sink, out object? now))
            return now == label;
        NodeCopies.AddChildren(node, ref sink);
        return label is PythonNode copy && NodeCopies.AreSame(node, copy);
    }

    /// <summary>Makes a node of the same class as <paramref name="node"/>, with a label and children.</summary>
    public static PythonNode Restore(PythonNode node, object? label, PythonNode[] children)
    {
        if (label is PythonNode copy)
            return NodeCopies.WithChildren(copy, children);
        int number = label as int? ?? 0;
        ExprContext context = Syntax.Targets.ContextOf(node) ?? default;
        return node.NodeKind switch
        {
            NodeKind.Name => new Expr.Name((string)label!, context),
            NodeKind.Constant => new Expr.Constant((PyValue)label!),
            NodeKind.Attribute => new Expr.Attribute(At(0)!, (string)label!, context),
            NodeKind.Call => new Expr.Call(At(0)!, Part<Expr>(1, number), Part<Keyword>(1 + number)),
            NodeKind.BinOp => new Expr.BinOp(At(0)!, (Operator)number, At(1)!),
            NodeKind.UnaryOp => new Expr.UnaryOp((Unaryop)number, At(0)!),
            NodeKind.BoolOp => new Expr.BoolOp((Boolop)number, Part<Expr>(0)),
            NodeKind.Compare => new Expr.Compare(At(0)!, [(Cmpop)number], Part<Expr>(1)),
            NodeKind.Subscript => new Expr.Subscript(At(0)!, At(1)!, context),
            NodeKind.Tuple => new Expr.Tuple(Part<Expr>(0), context),
            NodeKind.List => new Expr.List(Part<Expr>(0), context),
            NodeKind.Expr => new Stmt.Expr(At(0)!),
            NodeKind.Return => new Stmt.Return(At(0)),
            NodeKind.Assert => new Stmt.Assert(At(0)!, At(1)),
            NodeKind.Raise => new Stmt.Raise(At(0), null),
            NodeKind.Assign => new Stmt.Assign(Part<Expr>(0, children.Length - 1), At(children.Length - 1)!, null),
            NodeKind.If => new Stmt.If(At(0)!, Part<Stmt>(1, number), Part<Stmt>(1 + number)),
            NodeKind.FunctionDef => new Stmt.FunctionDef(
                (string)label!, (Arguments)children[0], Part<Stmt>(1), [], null, null, []),
            NodeKind.Arguments => new Arguments([], Part<Arg>(0, number), null, [], [], null, Part<Expr>(number)),
            NodeKind.Arg => new Arg((string)label!, At(0)),
            NodeKind.Keyword => new Keyword((string?)label, At(0)!),
            NodeKind.Alias => new Alias((string)label!),
            _ => throw Syntax.Descriptions.Unexpected(node),
        };

        Expr? At(int index) => index < children.Length ? (Expr)children[index] : null;

        T[] Part<T>(int first, int count = -1)
            where T : PythonNode
        {
            var part = new T[count < 0 ? children.Length - first : count];
            Array.Copy(children, first, part, 0, part.Length);
            return part;
        }
    }

    /// <summary>False, with nothing given to the sink, for a node that only a copy can stand for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRead<TSink>(PythonNode node, ref TSink sink, out object? label)
        where TSink : struct, IChildSink
    {
        label = null;

        // These five are most of any tree, and a few tests of the class cost less than asking for the kind.
        switch (node)
        {
            case Expr.Name name:
                label = name.Id;
                return true;
            case Expr.Constant { Kind: null } constant:
                label = constant.Value;
                return true;
            case Expr.Attribute attribute:
                label = attribute.Attr;
                sink.Add(attribute.Value);
                return true;
            case Expr.Call { Args.Length: < Numbers } call:
                label = Boxed[call.Args.Length];
                sink.Add(call.Func);
                AddAll(call.Args, ref sink);
                AddAll(call.Keywords, ref sink);
                return true;
            case Expr.BinOp binary:
                label = Box((int)binary.Op);
                sink.Add(binary.Left);
                sink.Add(binary.Right);
                return true;
            default:
                return TryReadByKind(node, ref sink, out label);
        }
    }

    private static bool TryReadByKind<TSink>(PythonNode node, ref TSink sink, out object? label)
        where TSink : struct, IChildSink
    {
        label = null;
        switch (node.NodeKind)
        {
            case NodeKind.UnaryOp when node is Expr.UnaryOp unary:
                label = Box((int)unary.Op);
                sink.Add(unary.Operand);
                return true;
            case NodeKind.BoolOp when node is Expr.BoolOp junction:
                label = Box((int)junction.Op);
                AddAll(junction.Values, ref sink);
                return true;
            case NodeKind.Compare when node is Expr.Compare { Ops: [Cmpop op] } comparison:
                label = Box((int)op);
                sink.Add(comparison.Left);
                AddAll(comparison.Comparators, ref sink);
                return true;
            case NodeKind.Subscript when node is Expr.Subscript subscript:
                sink.Add(subscript.Value);
                sink.Add(subscript.Slice);
                return true;
            case NodeKind.Tuple when node is Expr.Tuple tuple:
                AddAll(tuple.Elts, ref sink);
                return true;
            case NodeKind.List when node is Expr.List list:
                AddAll(list.Elts, ref sink);
                return true;
            case NodeKind.Expr when node is Stmt.Expr statement:
                sink.Add(statement.Value);
                return true;
            case NodeKind.Return when node is Stmt.Return exit:
                AddAny(exit.Value, ref sink);
                return true;
            case NodeKind.Assert when node is Stmt.Assert assertion:
                sink.Add(assertion.Test);
                AddAny(assertion.Msg, ref sink);
                return true;
            case NodeKind.Raise when node is Stmt.Raise { Cause: null } raise:
                AddAny(raise.Exc, ref sink);
                return true;
            case NodeKind.Assign when node is Stmt.Assign { TypeComment: null } assignment:
                AddAll(assignment.Targets, ref sink);
                sink.Add(assignment.Value);
                return true;
            case NodeKind.If when node is Stmt.If { Body.Length: < Numbers } branch:
                label = Boxed[branch.Body.Length];
                sink.Add(branch.Test);
                AddAll(branch.Body, ref sink);
                AddAll(branch.Orelse, ref sink);
                return true;
            case NodeKind.FunctionDef
                when node is Stmt.FunctionDef
                {
                    DecoratorList: [], Returns: null, TypeComment: null, TypeParams: [],
                } def:
                label = def.Name;
                sink.Add(def.Args);
                AddAll(def.Body, ref sink);
                return true;
            case NodeKind.Arguments when node is Arguments
            {
                Posonlyargs: [], Args.Length: < Numbers, Vararg: null, Kwonlyargs: [], KwDefaults: [], Kwarg: null,
            } parameters:
                label = Boxed[parameters.Args.Length];
                AddAll(parameters.Args, ref sink);
                AddAll(parameters.Defaults, ref sink);
                return true;
            case NodeKind.Arg when node is Arg { TypeComment: null } parameter:
                label = parameter.Identifier;
                AddAny(parameter.Annotation, ref sink);
                return true;
            case NodeKind.Keyword when node is Keyword keyword:
                label = keyword.Arg;
                sink.Add(keyword.Value);
                return true;
            case NodeKind.Alias when node is Alias { Asname: null } alias:
                label = alias.Name;
                return true;
            default:
                return false;
        }
    }

    private static object Box(int number) => (uint)number < Numbers ? Boxed[number] : number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAny<TSink>(PythonNode? child, ref TSink sink)
        where TSink : struct, IChildSink
    {
        if (child is not null)
            sink.Add(child);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAll<TSink>(PythonNode?[]? children, ref TSink sink)
        where TSink : struct, IChildSink
    {
        foreach (PythonNode? child in children ?? [null])
            sink.Add(child);
    }

    private static object[] MakeBoxes()
    {
        object[] boxes = new object[Numbers];
        for (int number = 0; number < boxes.Length; number++)
            boxes[number] = number;
        return boxes;
    }
}
