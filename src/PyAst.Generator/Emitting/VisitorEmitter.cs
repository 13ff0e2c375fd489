using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits <c>NodeVisitor</c> and <c>NodeVisitor&lt;T&gt;</c>.</summary>
internal static class VisitorEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set)
    {
        EmitPlain(writer, set);
        writer.WriteLine();
        EmitWithResult(writer, set);
    }

    private static void EmitPlain(CodeWriter writer, NodeSet set)
    {
        writer.WriteLines("""
            /// <summary>
            /// Calls a method for each node of a tree, like <c>ast.NodeVisitor</c>. An override visits the node's
            /// children only if it calls <see cref="GenericVisit"/>.
            /// </summary>
            """);
        using CodeWriter.Scope body =
            writer.Block($"{set.Preamble} abstract partial class NodeVisitor : global::PyAst.AstVisitor");
        writer.WriteLines($$"""
            /// <summary>Calls the method for the class of <paramref name="node"/>.</summary>
            /// <exception cref="global::PyAst.AstLimitException">
            /// The tree contains itself, or the stack is used up.
            /// </exception>
            public virtual void Visit({{set.Base}} node)
            {
                global::PyAst.NodeSupport.ThrowIfNull(node);
                if (global::PyAst.StackGuard.HasRoom)
                    node.AcceptVisitor(this);
                else
                    AcceptOnNewStack(node);
            }

            /// <summary>Visits the children of <paramref name="node"/> in field order.</summary>
            protected virtual void GenericVisit({{set.Base}} node) => node.VisitChildren(this);

            internal void Descend_One({{set.Base}}? child)
            {
                if (child is not null)
                    Visit(child);
            }

            internal void Descend_All({{set.Base}}?[]? children)
            {
                if (children is null)
                    return;
                foreach ({{set.Base}}? child in children)
                    Descend_One(child);
            }

            private void AcceptOnNewStack({{set.Base}} node) =>
                global::PyAst.NodeSupport.ContinueOnNewStack(this, node, () =>
                {
                    node.AcceptVisitor(this);
                    return true;
                });
            """);
        foreach (NodeModel node in set.Nodes)
        {
            writer.WriteLines($"""

                /// <summary>
                /// Called for each <see cref="{node.FullName}"/>. Unless overridden, it visits the children.
                /// </summary>
                protected virtual void Visit{node.KindName}({node.FullName} node) => GenericVisit(node);

                internal void Accept_{node.KindName}({node.FullName} node) => Visit{node.KindName}(node);
                """);
        }
    }

    private static void EmitWithResult(CodeWriter writer, NodeSet set)
    {
        writer.WriteLines("""
            /// <summary>Computes a value from a tree, with a method for each class of node.</summary>
            /// <typeparam name="T">What a visit returns.</typeparam>
            """);
        using CodeWriter.Scope body =
            writer.Block($"{set.Preamble} abstract partial class NodeVisitor<T> : global::PyAst.AstVisitor");
        writer.WriteLines($$"""
            private ChildVisitor? _childVisitor;

            /// <summary>Calls the method for the class of <paramref name="node"/>, and returns its result.</summary>
            /// <exception cref="global::PyAst.AstLimitException">
            /// The tree contains itself, or the stack is used up.
            /// </exception>
            public virtual T Visit({{set.Base}} node)
            {
                global::PyAst.NodeSupport.ThrowIfNull(node);
                return global::PyAst.StackGuard.HasRoom ? Dispatch(node) : DispatchOnNewStack(node);
            }

            /// <summary>
            /// Visits the children of <paramref name="node"/> in field order, and drops their results.
            /// </summary>
            /// <returns>The default value of <typeparamref name="T"/>.</returns>
            protected virtual T GenericVisit({{set.Base}} node)
            {
                node.VisitChildren(_childVisitor ??= new ChildVisitor(this));
                return default!;
            }
            """);
        foreach (NodeModel node in set.Nodes)
        {
            writer.WriteLines($"""

                /// <summary>
                /// Called for each <see cref="{node.FullName}"/>. Unless overridden, it calls
                /// <see cref="GenericVisit"/>.
                /// </summary>
                protected virtual T Visit{node.KindName}({node.FullName} node) => GenericVisit(node);
                """);
        }

        writer.WriteLine();
        using (writer.Block($"private T Dispatch({set.Base} node) => node.NodeKind switch", "};"))
        {
            foreach (NodeModel node in set.Nodes)
                writer.WriteLine(
                    $"{set.Qualify("NodeKind")}.{node.KindName} => Visit{node.KindName}(({node.FullName})node),");
            writer.WriteLine("_ => GenericVisit(node),");
        }
        writer.WriteLines($$"""

            private T DispatchOnNewStack({{set.Base}} node) =>
                global::PyAst.NodeSupport.ContinueOnNewStack(this, node, () => Dispatch(node));

            private sealed class ChildVisitor : {{set.Qualify("NodeVisitor")}}
            {
                private readonly {{set.Qualify("NodeVisitor")}}<T> _owner;

                public ChildVisitor({{set.Qualify("NodeVisitor")}}<T> owner) => _owner = owner;

                public override void Visit({{set.Base}} node) => _owner.Visit(node);
            }
            """);
    }
}
