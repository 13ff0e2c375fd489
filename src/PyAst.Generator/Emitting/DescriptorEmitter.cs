using PyAst.CodeWriting;
using PyAst.Generator.Checking;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits the class that describes a schema to the Runtime.</summary>
internal static class DescriptorEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set)
    {
        writer.Summary("", $"The <c>{set.Module}</c> schema, and the ways to get its nodes from elsewhere.");
        using CodeWriter.Scope body = writer.Block($"{set.Preamble} static partial class {set.SchemaName}");
        writer.WriteLines($$"""
            internal static readonly global::PyAst.NodeDescriptor[] Nodes = DescribeNodes();

            /// <summary>The schema's own names for its nodes and their fields.</summary>
            public static global::PyAst.SchemaDescriptor Descriptor { get; } =
                new global::PyAst.SchemaDescriptor("{{set.Module}}", Nodes, NewNode, NewArray);

            /// <summary>
            /// Copies a tree of another schema into this one's nodes, matching nodes and fields by name.
            /// </summary>
            /// <typeparam name="TNode">The class that the root must have.</typeparam>
            /// <param name="tree">The tree, which is left as it is.</param>
            /// <exception cref="global::PyAst.AstConversionException">
            /// Part of the tree does not fit this schema.
            /// </exception>
            public static TNode Convert<TNode>(global::PyAst.AstNode tree) where TNode : {{set.Base}} =>
                Descriptor.Convert<TNode>(tree);

            /// <summary>Reads a tree that <c>ToJson</c> wrote.</summary>
            /// <typeparam name="TNode">The class that the root must have.</typeparam>
            /// <param name="json">The JSON text.</param>
            /// <param name="options">How to read the values of bound types.</param>
            /// <exception cref="global::PyAst.AstJsonException">The text is not a tree of this schema.</exception>
            public static TNode FromJson<TNode>(string json, global::PyAst.AstJsonOptions? options = null)
                where TNode : {{set.Base}} =>
                Descriptor.FromJson<TNode>(json, options);

            """);

        // A field's type is numbered by its C# item type, which is what an array of it needs.
        Dictionary<string, (int Number, FieldModel Field)> itemTypes = [];
        foreach (FieldModel field in set.Nodes.SelectMany(node => node.Fields)
            .Concat(set.Types.SelectMany(type => type.Attributes)))
        {
            if (!itemTypes.ContainsKey(KeyOf(field)))
                itemTypes.Add(KeyOf(field), (itemTypes.Count, field));
        }
        EmitDescribeNodes(writer, set, itemTypes);
        EmitFactories(writer, set, itemTypes);
        SerializerEmitter.Emit(writer, set);
        RecordEmitter.EmitExtensions(writer, set);
    }

    private static string KeyOf(FieldModel field) => $"{field.AsdlType} {field.ItemType}";

    private static void EmitDescribeNodes(
        CodeWriter writer, NodeSet set, Dictionary<string, (int Number, FieldModel Field)> itemTypes)
    {
        using CodeWriter.Scope body = writer.Block("private static global::PyAst.NodeDescriptor[] DescribeNodes()");
        writer.WriteLine("var schema = new global::PyAst.SchemaBuilder();");
        Dictionary<string, EnumModel> enums = set.Enums.ToDictionary(model => model.AsdlName);
        foreach ((int number, FieldModel field) in itemTypes.Values.OrderBy(entry => entry.Number))
        {
            string members = field.Type.Kind != FieldContent.Enum
                ? ""
                : $", \"{string.Join(" ", enums[field.AsdlType].Members.Select(member => member.AsdlName))}\"";
            writer.WriteLine($"schema.AddType(\"{field.AsdlType}\", global::PyAst.FieldKind.{field.Type.Kind}, "
                + $"typeof({field.Type.CSharpName}){members}); // {number}");
        }

        foreach (TypeModel type in set.Types)
        {
            foreach (NodeModel node in type.Nodes)
            {
                writer.WriteLine();
                writer.WriteLine($"schema.AddNode({node.Number}, \"{node.AsdlName}\", \"{type.AsdlName}\");");
                foreach (FieldModel field in node.Fields.Concat(type.Attributes))
                {
                    string flags = (field.IsOptional || field.HidesNulls ? ", isOptional: true" : "")
                        + (field.IsSequence ? ", isSequence: true" : "")
                        + (field is { Since: not null, IsAttribute: false } ? ", isLater: true" : "");
                    string method = field.IsAttribute ? "AddAttribute" : "AddField";
                    writer.WriteLine(
                        $"schema.{method}(\"{field.AsdlName}\", {itemTypes[KeyOf(field)].Number}{flags});");
                }
            }
        }
        writer.WriteLine("return schema.Build();");
    }

    private static void EmitFactories(
        CodeWriter writer, NodeSet set, Dictionary<string, (int Number, FieldModel Field)> itemTypes)
    {
        writer.WriteLine();
        using (writer.Block("private static global::PyAst.AstNode NewNode(int kind) => kind switch", "};"))
        {
            foreach (NodeModel node in set.Nodes)
            {
                IEnumerable<string> blanks = node.Parameters
                    .Select(field => field.IsSequence ? field.EmptyArray : "default!");
                writer.WriteLine($"{node.Number} => new {node.FullName}({string.Join(", ", blanks)}),");
            }
            writer.WriteLine("_ => throw new global::System.ArgumentOutOfRangeException(\"kind\"),");
        }

        writer.WriteLine();
        using (writer.Block("private static global::System.Array NewArray(int type, int length) => type switch", "};"))
        {
            foreach ((int number, FieldModel field) in itemTypes.Values.OrderBy(entry => entry.Number))
                writer.WriteLine($"{number} => global::PyAst.NodeSupport.NewArray<{field.ItemType}>(length),");
            writer.WriteLine("_ => throw new global::System.ArgumentOutOfRangeException(\"type\"),");
        }
    }
}
