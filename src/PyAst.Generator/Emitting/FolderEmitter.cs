using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits <c>NodeFolder</c>, and its subclass that maps the nodes' data.</summary>
internal static class FolderEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set)
    {
        EmitPlain(writer, set);
        EmitWithData(writer, set);
    }

    private static void EmitPlain(CodeWriter writer, NodeSet set)
    {
        writer.WriteLines("""
            /// <summary>
            /// Builds a new tree from the leaves up, and leaves the old one as it is. Each method gets a copy of a node
            /// whose children are already folded: it may change that copy, or return another node in its place.
            /// </summary>
            """);
        using CodeWriter.Scope body = writer.Block($"{set.Preamble} abstract partial class NodeFolder");
        foreach (string type in set.Types.Select(type => type.FullName).Prepend(set.Base))
        {
            writer.WriteLines($"""
                /// <summary>
                /// Builds the new tree for <paramref name="node"/>, at any depth and on the calling thread.
                /// </summary>
                public {type} Fold({type} node) => ({type})global::PyAst.NodeSupport.Fold(node, Finish);

                """);
        }
        foreach (NodeModel node in set.Nodes)
        {
            writer.WriteLines($"""
                /// <summary>
                /// Gives the new tree's node for a copy of a <see cref="{node.FullName}"/>. Unless overridden, it is
                /// that copy.
                /// </summary>
                protected virtual {node.TypeFullName} Fold{node.KindName}({node.FullName} node) => node;

                """);
        }
        writer.WriteLines($"""
            private protected virtual global::PyAst.AstNode Finish(
                global::PyAst.AstNode original, global::PyAst.AstNode copy) =>
                Dispatch(({set.Base})copy);

            """);
        using (writer.Block($"private {set.Base} Dispatch({set.Base} node) => node.NodeKind switch", "};"))
        {
            foreach (NodeModel node in set.Nodes)
                writer.WriteLine(
                    $"{set.Qualify("NodeKind")}.{node.KindName} => Fold{node.KindName}(({node.FullName})node),");
            writer.WriteLine("_ => node,");
        }
    }

    private static void EmitWithData(CodeWriter writer, NodeSet set) => writer.WriteLines($$"""

        /// <summary>
        /// A folder that also maps the data kept for the old tree's nodes to data for the new tree's.
        /// </summary>
        /// <typeparam name="TFrom">The data of the old tree.</typeparam>
        /// <typeparam name="TTo">The data of the new tree.</typeparam>
        {{set.Preamble}} abstract partial class NodeFolder<TFrom, TTo> : {{set.Qualify("NodeFolder")}}
        {
            /// <summary>Makes a folder for trees whose data is in <paramref name="source"/>.</summary>
            protected NodeFolder(global::PyAst.NodeData<TFrom> source) =>
                Source = source ?? throw new global::System.ArgumentNullException("source");

            /// <summary>The data of the old tree.</summary>
            public global::PyAst.NodeData<TFrom> Source { get; }

            /// <summary>The data of the new tree, so far as it is built.</summary>
            public global::PyAst.NodeData<TTo> Result { get; } = new global::PyAst.NodeData<TTo>();

            /// <summary>
            /// Maps an old node's data. It is not called if the new node already has data in <see cref="Result"/>.
            /// </summary>
            /// <param name="node">The new node, whose children have their data.</param>
            /// <param name="data">The data of the old node that it stands for.</param>
            protected abstract TTo MapData({{set.Base}} node, TFrom data);

            private protected sealed override global::PyAst.AstNode Finish(
                global::PyAst.AstNode original, global::PyAst.AstNode copy)
            {
                global::PyAst.AstNode folded = base.Finish(original, copy);
                if (folded is not null && Source.ContainsKey(original) && !Result.ContainsKey(folded))
                    Result[folded] = MapData(({{set.Base}})folded, Source[original]);
                return folded!;
            }
        }
        """);
}
