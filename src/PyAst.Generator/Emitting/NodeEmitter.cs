using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits the enums and the node classes, with the members that users see.</summary>
internal static class NodeEmitter
{
    public static void Emit(CodeWriter writer, NodeSet set)
    {
        EmitBase(writer, set);
        EmitKinds(writer, set);
        foreach (EnumModel model in set.Enums)
            EmitEnum(writer, set, model);
        foreach (TypeModel type in set.Types)
        {
            writer.WriteLine();
            if (type.IsSum)
                EmitSum(writer, set, type);
            else
                EmitNode(writer, set, type, type.Nodes[0]);
        }
    }

    private static string Preamble(NodeSet set, string type) => SerializerEmitter.Mark(set, type) + set.Preamble;

    private static void EmitBase(CodeWriter writer, NodeSet set) => writer.WriteLines($$"""
        /// <summary>Any node of the <c>{{set.Module}}</c> schema.</summary>
        {{Preamble(set, set.Base)}} abstract partial class {{set.BaseName}} : global::PyAst.AstNode
        {
            private protected {{set.BaseName}}() { }

            /// <summary>Which class the node has, as a value to switch on.</summary>
            [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
            public abstract {{set.Qualify("NodeKind")}} NodeKind { get; }

            /// <inheritdoc/>
            [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
            public sealed override global::PyAst.NodeDescriptor Descriptor =>
                {{set.Qualify(set.SchemaName)}}.Nodes[(int)NodeKind];

            internal abstract void AcceptVisitor({{set.Qualify("NodeVisitor")}} visitor);

            internal abstract object? AcceptTransformer({{set.Qualify("NodeTransformer")}} transformer);

            internal virtual void VisitChildren({{set.Qualify("NodeVisitor")}} visitor) { }

            internal virtual void TransformChildren({{set.Qualify("NodeTransformer")}} transformer) { }

            /// <inheritdoc/>
            protected override void Copy_Slots(global::PyAst.Copying.NodeCopier copier) { }
        }

        """);

    private static void EmitKinds(CodeWriter writer, NodeSet set)
    {
        writer.WriteLine($"/// <summary>One value for each class of <see cref=\"{set.Base}\"/>.</summary>");
        using CodeWriter.Scope body = writer.Block($"{set.Preamble} enum NodeKind");
        foreach (NodeModel node in set.Nodes)
        {
            writer.WriteLine($"/// <summary>The node is a <see cref=\"{node.FullName}\"/>.</summary>");
            writer.WriteLine($"{node.KindName} = {node.Number},");
        }
    }

    private static void EmitEnum(CodeWriter writer, NodeSet set, EnumModel model)
    {
        writer.WriteLine();
        writer.Summary(model.Doc, $"The choices of <c>{model.AsdlName}</c>.");
        using CodeWriter.Scope body = writer.Block($"{set.Preamble} enum {model.Name}");
        for (int i = 0; i < model.Members.Count; i++)
        {
            writer.Summary(model.Members[i].Doc, $"The constructor <c>{model.Members[i].AsdlName}</c>.");
            writer.WriteLine($"{model.Members[i].Name} = {i},");
        }
    }

    private static void EmitSum(CodeWriter writer, NodeSet set, TypeModel type)
    {
        writer.Summary(type.Doc, $"Any <c>{type.AsdlName}</c>: one of the classes nested in this one.");
        using CodeWriter.Scope body =
            writer.Block($"{Preamble(set, type.FullName)} abstract partial class {type.Name} : {set.Base}");
        writer.WriteLine($"private {type.Name}() {{ }}");
        EmitAttributes(writer, type);
        foreach (NodeModel node in type.Nodes)
        {
            writer.WriteLine();
            EmitNode(writer, set, type, node);
        }
    }

    private static void EmitNode(CodeWriter writer, NodeSet set, TypeModel type, NodeModel node)
    {
        string signature = string.Join(", ", node.Fields.Select(field => field.Declaration));
        writer.Summary(node.Doc, $"A <c>{node.AsdlName}</c> node.");
        writer.WriteLine($"/// <remarks>In the schema: <c>{node.AsdlName}({signature})</c>.</remarks>");
        string mark = SerializerEmitter.Mark(set, node.FullName, type.FullName);
        using CodeWriter.Scope body = writer.Block(type.IsSum
            ? $"{mark}{NodeSet.Marker}\npublic sealed partial class {node.Name} : {type.FullName}"
            : $"{mark}{set.Preamble} sealed partial class {node.Name} : {set.Base}");

        EmitConstructors(writer, node);
        foreach (FieldModel field in node.Fields)
            EmitProperty(writer, field);
        if (!type.IsSum)
            EmitAttributes(writer, type);
        RecordEmitter.EmitMembers(writer, set, type, node);
        NodePlumbingEmitter.Emit(writer, set, type, node);
    }

    /// <summary>One constructor for each release that added a field. Only the newest has defaults.</summary>
    private static void EmitConstructors(CodeWriter writer, NodeModel node)
    {
        FieldModel[] fields = node.Parameters;
        int required =
            Array.FindLastIndex(fields, field => !field.IsOptional && !field.IsSequence && field.Since is null) + 1;
        string[] parameters =
        [
            .. fields.Select((field, i) =>
                field.PropertyType + (field.IsSequence && i >= required ? "? " : " ") + field.Variable),
        ];

        EmitConstructorDocs(writer, node, fields);
        IEnumerable<string> withDefaults = parameters.Select((text, i) => i < required ? text : text + " = default");
        using (writer.Block($"public {node.Name}({string.Join(", ", withDefaults)})"))
        {
            for (int i = 0; i < fields.Length; i++)
            {
                string fallback = fields[i].IsSequence && i >= required ? $" ?? {fields[i].EmptyArray}" : "";
                writer.WriteLine($"this.{fields[i].Storage} = {fields[i].Variable}{fallback};");
            }
        }

        foreach (int count in node.Releases.Skip(1).Select(earlier => earlier.Length))
        {
            IEnumerable<string> arguments = fields.Select((field, i) => i < count ? field.Variable : "default");
            writer.WriteLine();
            EmitConstructorDocs(writer, node, fields.Take(count));
            writer.WriteLines($$"""
                public {{node.Name}}({{string.Join(", ", parameters.Take(count))}})
                    : this({{string.Join(", ", arguments)}}) { }
                """);
        }
    }

    private static void EmitConstructorDocs(CodeWriter writer, NodeModel node, IEnumerable<FieldModel> fields)
    {
        writer.WriteLine($"/// <summary>Makes a <c>{node.AsdlName}</c> node.</summary>");
        foreach (FieldModel field in fields)
            writer.WriteLine($"/// <param name=\"{field.Parameter}\">{Describe(field)}</param>");
    }

    private static void EmitProperty(CodeWriter writer, FieldModel field)
    {
        string initializer = field is { IsAttribute: true, IsSequence: true } ? $" = {field.EmptyArray}" : "";
        writer.WriteLines($$"""

            [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
            private {{field.PropertyType}} {{field.Storage}}{{initializer}};

            /// <summary>{{Describe(field)}}</summary>
            public {{(field.Hides ? "new " : "")}}{{field.PropertyType}} {{field.Name}}
            {
                get => this.{{field.Storage}};
                set => this.{{field.Storage}} = value;
            }
            """);
    }

    private static void EmitAttributes(CodeWriter writer, TypeModel type)
    {
        if (type.IsLocated)
        {
            writer.WriteLines("""

                [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
                private global::PyAst.StoredRange _range;

                /// <summary>
                /// Where the node is in its source. A new node has <see cref="global::PyAst.SourceRange.None"/>.
                /// </summary>
                public global::PyAst.SourceRange Range { get => _range.Value; set => _range.Value = value; }

                /// <inheritdoc/>
                [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
                protected sealed override global::PyAst.SourceRange SlotRange { get => Range; set => Range = value; }
                """);
        }
        foreach (FieldModel attribute in type.Attributes)
        {
            if (!attribute.IsPosition)
            {
                EmitProperty(writer, attribute);
                continue;
            }
            writer.WriteLines($$"""

                /// <inheritdoc cref="global::PyAst.SourceRange.{{attribute.Name}}"/>
                [global::System.Diagnostics.DebuggerBrowsable(global::System.Diagnostics.DebuggerBrowsableState.Never)]
                public int {{attribute.Name}}
                {
                    get => _range.{{attribute.Name}};
                    set => _range.{{attribute.Name}} = value;
                }
                """);
        }
    }

    private static string Describe(FieldModel field) =>
        Docs.ToXml(field.Doc, $"In the schema: <c>{field.Declaration}</c>.")
        + (field.HidesNulls ? " An item may be null; the setting <c>NullableItems</c> puts that in the type." : "");
}
