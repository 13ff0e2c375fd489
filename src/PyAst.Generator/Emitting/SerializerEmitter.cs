using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits what takes the nodes through System.Text.Json, which looks for it on each class itself.</summary>
internal static class SerializerEmitter
{
    /// <summary>A class's attribute and a line break; nothing where the user has marked it, or its sum.</summary>
    public static string Mark(NodeSet set, params string[] classes)
    {
        string schema = set.Qualify(set.SchemaName);
        return classes.Append(set.Base).Any(set.UserConverters.Contains) ? ""
            : set.HasSerializer
                ? $"[global::System.Text.Json.Serialization.JsonConverter(typeof({schema}.Json_Converter))]\n"
                : $"[{schema}.Json_Attribute]\n";
    }

    public static void Emit(CodeWriter writer, NodeSet set) => writer.WriteLines(set.HasSerializer
        ? """

            /// <summary>The converter that each node names. A <c>JsonSerializerContext</c> must see it.</summary>
            [global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]
            public sealed class Json_Converter : global::PyAst.Serializing.NodeJsonConverter
            {
                /// <summary>Makes the converter.</summary>
                public Json_Converter() : base(Descriptor) { }
            }
            """
        : """

            internal sealed class Json_Attribute : global::PyAst.Serializing.NodeJsonAttribute
            {
                protected override global::PyAst.SchemaDescriptor Schema => Descriptor;
            }
            """);
}
