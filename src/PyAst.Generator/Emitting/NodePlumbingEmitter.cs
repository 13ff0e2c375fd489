using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits the members through which the visitors and the Runtime reach a node's fields.</summary>
/// <remarks>A visitor's internal members have an underscore in their names, so that a user's never hide them.</remarks>
internal static class NodePlumbingEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set, TypeModel type, NodeModel node)
    {
        writer.WriteLines($"""

            /// <inheritdoc/>
            public override {set.Qualify("NodeKind")} NodeKind => {set.Qualify("NodeKind")}.{node.KindName};

            internal override void AcceptVisitor({set.Qualify("NodeVisitor")} visitor) =>
                visitor.Accept_{node.KindName}(this);

            internal override object? AcceptTransformer({set.Qualify("NodeTransformer")} transformer) =>
                transformer.Accept_{node.KindName}(this);
            """);
        if (node.Fields.Any(field => field.IsChild))
            EmitChildAccess(writer, set, node);

        (FieldModel Field, int Index)[] slots =
        [
            .. node.Fields.Concat(type.Attributes).Select((field, i) => (field, i))
                .Where(slot => !slot.field.IsPosition),
        ];
        if (slots.Length > 0)
            EmitSlots(writer, slots);
        if (!set.UserParts.Any(name => name == node.Name || name == type.Name || name == set.BaseName))
            EmitShallowCopy(writer, type, node);
        EmitCopying(writer, [.. slots.Select(slot => slot.Field).Where(field => field.IsChild || field.IsSequence)]);
    }

    private static void EmitChildAccess(CodeWriter writer, NodeSet set, NodeModel node)
    {
        EmitForEachChild(
            $"internal override void VisitChildren({set.Qualify("NodeVisitor")} visitor)",
            (field, _) => $"visitor.{Descend(field)}(this.{field.Name});");
        EmitForEachChild(
            $"internal override void TransformChildren({set.Qualify("NodeTransformer")} transformer)",
            (field, index) => $"this.{field.Name} = transformer.{Descend(field)}(this.{field.Name}, this, {index});");
        EmitForEachChild(
            "/// <inheritdoc/>\nprotected override void CollectChildren(global::PyAst.NodeCollector children)",
            (field, _) => $"children.{(field.IsSequence ? "AddRange" : "Add")}(this.{field.Name});");

        static string Descend(FieldModel field) => field.IsSequence ? "Descend_All" : "Descend_One";

        void EmitForEachChild(string header, Func<FieldModel, int, string> statement)
        {
            writer.WriteLine();
            using CodeWriter.Scope body = writer.Block(header);
            for (int i = 0; i < node.Fields.Count; i++)
            {
                if (node.Fields[i].IsChild)
                    writer.WriteLine(statement(node.Fields[i], i));
            }
        }
    }

    /// <summary>A constructor is much faster than <c>MemberwiseClone</c>, but knows no user's fields.</summary>
    private static void EmitShallowCopy(CodeWriter writer, TypeModel type, NodeModel node)
    {
        IEnumerable<string> arguments = node.Parameters.Select(field => "this." + field.Name);
        string[] attributes =
        [
            .. type.Attributes.Select(field => field.IsPosition ? "_range" : field.Name).Distinct()
                .Select(name => $"{name} = this.{name}"),
        ];
        string initializer = attributes.Length == 0 ? "" : $" {{ {string.Join(", ", attributes)} }}";
        writer.WriteLines($"""

            /// <inheritdoc/>
            protected override global::PyAst.AstNode Copy_Shallow() =>
                new {node.FullName}({string.Join(", ", arguments)}){initializer};
            """);
    }

    private static void EmitCopying(CodeWriter writer, FieldModel[] fields)
    {
        if (fields.Length == 0)
            return;
        writer.WriteLines("\n/// <inheritdoc/>");
        using CodeWriter.Scope body =
            writer.Block("protected override void Copy_Slots(global::PyAst.Copying.NodeCopier copier)");
        foreach (FieldModel field in fields)
        {
            string method = !field.IsSequence ? "CopyNode" : field.IsChild ? "CopyNodes" : "CopyValues";
            writer.WriteLine($"this.{field.Name} = copier.{method}(this.{field.Name});");
        }
    }

    private static void EmitSlots(CodeWriter writer, (FieldModel Field, int Index)[] slots)
    {
        writer.WriteLines("\n/// <inheritdoc/>");
        using (writer.Block("protected override object? GetSlot(int index) => index switch", "};"))
        {
            foreach ((FieldModel field, int index) in slots)
                writer.WriteLine($"{index} => (object?)this.{field.Name},");
            writer.WriteLine("_ => null,");
        }

        writer.WriteLines("\n/// <inheritdoc/>");
        using (writer.Block("protected override void SetSlot(int index, object? value)"))
        using (writer.Block("switch (index)"))
        {
            foreach ((FieldModel field, int index) in slots)
                writer.WriteLine($"case {index}: this.{field.Name} = ({field.PropertyType})value!; break;");
        }
    }
}
