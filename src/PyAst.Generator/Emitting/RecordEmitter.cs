using PyAst.CodeWriting;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits <c>Deconstruct</c> and <c>With</c>, which make a node feel like a record.</summary>
/// <remarks>
/// A user's member of either name keeps it, and nothing is emitted. Where the schema has the name, as Python's
/// <c>With</c> statement does, the method is an extension, which C# finds as no class or field is callable.
/// </remarks>
internal static class RecordEmitter
{
    public const string Deconstruct = "Deconstruct";
    public const string With = "With";

    public static void EmitMembers(CodeWriter writer, NodeSet set, TypeModel type, NodeModel node) =>
        Emit(writer, set, type, node, asExtensions: false);

    public static void EmitExtensions(CodeWriter writer, NodeSet set)
    {
        foreach (TypeModel type in set.Types)
        {
            foreach (NodeModel node in type.Nodes)
                Emit(writer, set, type, node, asExtensions: true);
        }
    }

    private static void Emit(CodeWriter writer, NodeSet set, TypeModel type, NodeModel node, bool asExtensions)
    {
        if (Declare(Deconstruct) is { } deconstruct)
        {
            foreach (FieldModel[] fields in node.Releases)
                EmitDeconstruct(writer, deconstruct, fields);
        }
        if (Declare(With) is { } with)
        {
            foreach (FieldModel[] fields in node.Releases.Where(fields => fields.Length > 0))
                EmitWith(writer, with, node, fields);
        }

        Method? Declare(string name)
        {
            bool isUsers = new[] { set.Base, type.FullName, node.FullName }
                .Any(owner => set.UserMembers.Contains($"{owner}.{name}"));
            bool isSchemas = node.Name == name || node.Fields.Concat(type.Attributes).Any(field => field.Name == name);
            if (isUsers || isSchemas != asExtensions)
                return null;
            // No parameter that comes from a schema has an underscore.
            return asExtensions
                ? new Method("public static", "the_node", $"this {node.FullName} the_node")
                : new Method(type.IsSum && type.Nodes.Any(each => each.Name == name) ? "public new" : "public", "this");
        }
    }

    private static void EmitDeconstruct(CodeWriter writer, Method method, FieldModel[] fields)
    {
        writer.WriteLines("\n/// <summary>Gives the fields, in the constructor's order.</summary>");
        string parameters = method.List(fields.Select(field => $"out {field.PropertyType} {field.Variable}"));
        using CodeWriter.Scope body = writer.Block($"{method.Modifiers} void {Deconstruct}({parameters})");
        foreach (FieldModel field in fields)
            writer.WriteLine($"{field.Variable} = {method.Node}.{field.Name};");
    }

    /// <summary>As with constructors, only the newest release's has defaults.</summary>
    private static void EmitWith(CodeWriter writer, Method method, NodeModel node, FieldModel[] fields)
    {
        writer.WriteLines("""

            /// <summary>
            /// A new node with the fields that are given. It has this one's position, and shares its other fields.
            /// </summary>
            """);
        string fallback = fields.Length == node.Fields.Count ? " = default!" : "";
        string parameters = method.List(fields.Select(field => $"{ParameterType(field)} {field.Variable}{fallback}"));
        using CodeWriter.Scope body = writer.Block($"{method.Modifiers} {node.FullName} {With}({parameters})");
        writer.WriteLine($"{node.FullName} the_copy = global::PyAst.NodeSupport.CopyShallowly({method.Node});");
        foreach (FieldModel field in fields)
        {
            string old = $"the_copy.{field.Name}";
            writer.WriteLine(
                MayBeNull(field) ? $"{old} = {field.Variable}.Or({old});" : $"{old} = {field.Variable} ?? {old};");
        }
        writer.WriteLine("return the_copy;");
    }

    private static bool MayBeNull(FieldModel field) => field is { IsNullable: true, IsSequence: false };

    /// <summary>Null can stand for "not given" wherever the field cannot be null.</summary>
    private static string ParameterType(FieldModel field) =>
        MayBeNull(field) ? $"global::PyAst.Trees.Given<{field.PropertyType}>"
        : field is { Type.IsValueType: true, IsSequence: false } ? field.PropertyType + "?"
        : field.PropertyType;

    private sealed record Method(string Modifiers, string Node, string? Receiver = null)
    {
        public string List(IEnumerable<string> parameters) =>
            string.Join(", ", Receiver is null ? parameters : parameters.Prepend(Receiver));
    }
}
