using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits <c>NodeTransformer</c>.</summary>
internal static class TransformerEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set)
    {
        writer.WriteLines("""
            /// <summary>
            /// Changes a tree in place, like <c>ast.NodeTransformer</c>. Each method returns what takes its node's
            /// place: a node, <see langword="null"/> to delete it, or several as <c>[a, b]</c>.
            /// </summary>
            """);
        using CodeWriter.Scope body =
            writer.Block($"{set.Preamble} abstract partial class NodeTransformer : global::PyAst.AstVisitor");
        EmitEntries(writer, set.Base);
        foreach (TypeModel type in set.Types)
            EmitEntries(writer, type.FullName);
        EmitGenericVisit(writer, set);
        foreach (NodeModel node in set.Nodes)
        {
            writer.WriteLines($$"""

                /// <summary>
                /// Gives what replaces a <see cref="{{node.FullName}}"/>. Unless overridden, it transforms the children
                /// and keeps the node.
                /// </summary>
                protected virtual global::PyAst.Replacement<{{node.TypeFullName}}> Visit{{node.KindName}}(
                    {{node.FullName}} node)
                {
                    GenericVisit(({{set.Base}})node);
                    return node;
                }

                internal object? Accept_{{node.KindName}}({{node.FullName}} node) =>
                    global::PyAst.NodeSupport.Unwrap(Visit{{node.KindName}}(node));
                """);
        }
        EmitChildHandling(writer, set);
    }

    private static void EmitEntries(CodeWriter writer, string type) => writer.WriteLines($"""
        /// <summary>Transforms <paramref name="node"/>, and returns the one node that takes its place.</summary>
        /// <exception cref="global::System.InvalidOperationException">
        /// It was deleted or replaced by several: <c>Replace</c> allows that.
        /// </exception>
        public {type} Visit({type} node) => global::PyAst.NodeSupport.OneRoot<{type}>(Dispatch(node), node);

        /// <summary>Transforms <paramref name="node"/>, and returns the nodes that take its place, if any.</summary>
        public global::PyAst.Replacement<{type}> Replace({type} node) =>
            global::PyAst.NodeSupport.Wrap<{type}>(Dispatch(node));

        """);

    private static void EmitGenericVisit(CodeWriter writer, NodeSet set) => writer.WriteLines($$"""
        /// <summary>
        /// Transforms the children of <paramref name="node"/> in field order, and puts the results in their places.
        /// </summary>
        /// <exception cref="global::System.InvalidOperationException">
        /// A required child was deleted, or one child was replaced by several.
        /// </exception>
        protected virtual void GenericVisit({{set.Base}} node) => node.TransformChildren(this);

        /// <summary>Transforms the children of <paramref name="node"/>, and returns that node.</summary>
        protected TNode GenericVisit<TNode>(TNode node) where TNode : {{set.Base}}
        {
            GenericVisit(({{set.Base}})node);
            return node;
        }
        """);

    private static void EmitChildHandling(CodeWriter writer, NodeSet set) => writer.WriteLines($$"""

        internal TNode Descend_One<TNode>(TNode child, {{set.Base}} parent, int field) where TNode : {{set.Base}}?
        {
            if (child is null)
                return child;
            object? result = Dispatch(child);
            return result == (object)child ? child : (TNode)global::PyAst.NodeSupport.OneChild(result, parent, field)!;
        }

        internal TNode[] Descend_All<TNode>(TNode[] children, {{set.Base}} parent, int field)
            where TNode : {{set.Base}}?
        {
            if (children is null)
                return children!;
            // The array may be shared, so the first change starts a copy.
            global::System.Collections.Generic.List<TNode>? changed = null;
            for (int i = 0; i < children.Length; i++)
            {
                TNode child = children[i];
                object? result = child is null ? null : Dispatch(child);
                if (changed is not null || result != (object?)child)
                    changed = global::PyAst.NodeSupport.Splice(changed, children, i, result, parent, field);
            }
            return changed is null ? children : changed.ToArray();
        }

        private object? Dispatch({{set.Base}} node)
        {
            global::PyAst.NodeSupport.ThrowIfNull(node);
            return global::PyAst.StackGuard.HasRoom ? node.AcceptTransformer(this) : DispatchOnNewStack(node);
        }

        private object? DispatchOnNewStack({{set.Base}} node) =>
            global::PyAst.NodeSupport.ContinueOnNewStack(this, node, () => node.AcceptTransformer(this));
        """);
}
