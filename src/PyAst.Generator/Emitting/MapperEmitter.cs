using PyAst.CodeWriting;
using PyAst.Generator.Mapping;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Emitting;

/// <summary>Emits the class that maps one schema's trees to another's.</summary>
/// <remarks>Its private members have an underscore in their names, which no name from a schema has.</remarks>
internal sealed class MapperEmitter(CodeWriter writer, Pass pass)
{
    private const string Support = "global::PyAst.NodeSupport";

    private readonly Correspondence _fit = new(pass);

    public void Emit()
    {
        writer.WriteLines($"""
            /// <summary>
            /// Builds a tree of <c>{pass.Target.Module}</c> from one of <c>{pass.Source.Module}</c>. Each constructor
            /// that fits is copied, and each that does not has an abstract method.
            /// </summary>
            """);
        string access = pass.Source.IsPublic && pass.Target.IsPublic ? "public" : "internal";
        using CodeWriter.Scope body =
            writer.Block($"{NodeSet.Marker}\n{access} abstract partial class {pass.Name} : global::PyAst.AstVisitor");
        writer.WriteLines($$"""
            private const string NewerSource_ = "{{pass.Source.Module}} had no such case when this mapper was built.";
            """);
        if (_fit.MapsAnyNode)
            EmitAnyNode();

        // A method for an enum's member has no parameter to tell it from a namesake, so all get names of their own.
        Choice[] types = [.. _fit.Mapped.OrderBy(type => type.IsEnum)];
        var methods = new Queue<string>(Identifiers.Allot(
            types.SelectMany(type => type.Cases).Select(each => "Map" + each.Name),
            name => name == "MapOrNull",
            "Case"));
        foreach (Choice type in types)
        {
            (Case Case, string Method)[] cases = [.. type.Cases.Select(each => (each, methods.Dequeue()))];
            Choice target = _fit.CounterpartOf(type.AsdlName)!;
            if (type.IsEnum)
                EmitEnumEntry(type, target, cases);
            else
                EmitNodeEntry(type, target, cases);
            EmitOverloads(type.FullName, type.IsEnum, target.FullName);
            EmitAttributes(type, target);
            foreach ((Case each, string method) in cases)
                EmitCase(type, target, each, method);
        }
    }

    /// <summary>The value for a field that fits.</summary>
    private static string Carry(FieldModel from, FieldModel to)
    {
        string value = "node." + from.Name;
        string Item(string item) => !Correspondence.IsMapped(from) ? item
            : from.IsNullable || from.HidesNulls ? $"MapOrNull({item}){(to.IsNullable ? "" : "!")}"
            : $"Map({item})";
        return from.IsSequence
            ? $"{Support}.MapAll<{from.ItemType}, {to.ItemType}>({value}, item => {Item("item")})"
            : Item(value);
    }

    private void EmitAnyNode()
    {
        writer.WriteLines("\n/// <summary>Maps a node of any type.</summary>");
        using (writer.Block($"public {pass.Target.Base} Map({pass.Source.Base} node) => node switch", "};"))
        {
            foreach (Choice type in _fit.Mapped.Where(type => !type.IsEnum))
                writer.WriteLine($"{type.FullName} typed => Map(typed),");
            writer.WriteLine("_ => throw new global::System.ArgumentNullException(\"node\"),");
        }
        EmitOverloads(pass.Source.Base, isEnum: false, pass.Target.Base);
    }

    private void EmitNodeEntry(Choice type, Choice target, (Case Case, string Method)[] cases)
    {
        writer.WriteLines("""

            /// <summary>
            /// Calls the method for the class of <paramref name="node"/>. A result with no position gets the node's.
            /// </summary>
            /// <exception cref="global::PyAst.AstLimitException">
            /// The tree contains itself, or the stack is used up.
            /// </exception>
            """);
        using (writer.Block($"public virtual {target.FullName} Map({type.FullName} node)"))
        {
            writer.WriteLines($"""
                {Support}.ThrowIfNull(node);
                {target.FullName} result =
                    global::PyAst.StackGuard.HasRoom ? Dispatch_(node) : DispatchOnNewStack_(node);
                """);
            FieldModel[] positions =
                [.. _fit.SharedAttributes(type).Select(pair => pair.To).Where(to => to.IsPosition)];
            if (positions.Length > 0)
            {
                using CodeWriter.Scope body =
                    writer.Block("if (result is not null && result.Range == global::PyAst.SourceRange.None)");
                foreach (FieldModel position in positions)
                    writer.WriteLine($"result.{position.Name} = node.{position.Name};");
            }
            writer.WriteLine("return result!;");
        }

        writer.WriteLine();
        using (writer.Block($"private {target.FullName} Dispatch_({type.FullName} node) => node.NodeKind switch", "};"))
        {
            foreach ((Case each, string method) in cases)
                writer.WriteLine($"{pass.Source.Qualify("NodeKind")}.{each.Name} => {method}(({each.FullName})node),");
            writer.WriteLine(
                "_ => throw new global::System.ArgumentOutOfRangeException(\"node\", node, NewerSource_),");
        }
        writer.WriteLines($"""

            private {target.FullName} DispatchOnNewStack_({type.FullName} node) =>
                {Support}.ContinueOnNewStack(this, node, () => Dispatch_(node));
            """);
    }

    private void EmitEnumEntry(Choice type, Choice target, (Case Case, string Method)[] cases)
    {
        writer.WriteLines("\n/// <summary>Calls the method for <paramref name=\"value\"/>.</summary>");
        using CodeWriter.Scope body =
            writer.Block($"public virtual {target.FullName} Map({type.FullName} value) => value switch", "};");
        foreach ((Case each, string method) in cases)
            writer.WriteLine($"{each.FullName} => {method}(),");
        writer.WriteLine("_ => throw new global::System.ArgumentOutOfRangeException(\"value\", value, NewerSource_),");
    }

    private void EmitOverloads(string from, bool isEnum, string to) => writer.WriteLines($"""

        /// <summary>Maps each item.</summary>
        public {to}[] Map({from}[] items) => {Support}.MapAll<{from}, {to}>(items, item => Map(item));

        /// <summary>Maps an optional field.</summary>
        public {to}? MapOrNull({from}? item) => item is null ? null : Map(item{(isEnum ? ".Value" : "")});

        /// <summary>Maps each item that is not null.</summary>
        public {to}?[] MapOrNull({from}?[] items) => {Support}.MapAll<{from}?, {to}?>(items, item => MapOrNull(item));
        """);

    private void EmitAttributes(Choice type, Choice target)
    {
        if (_fit.SharedAttributes(type) is not [_, ..] shared)
            return;
        writer.WriteLines("\n/// <summary>Gives a new node the attributes of the one that it stands for.</summary>");
        using CodeWriter.Scope body = writer.Block(
            $"protected {target.FullName} CopyAttributes({type.FullName} node, {target.FullName} result)");
        foreach ((FieldModel from, FieldModel to) in shared)
            writer.WriteLine($"result.{to.Name} = {Carry(from, to)};");
        writer.WriteLine("return result;");
    }

    private void EmitCase(Choice type, Choice targetType, Case source, string method)
    {
        string signature = $"{targetType.FullName} {method}({(type.IsEnum ? "" : source.FullName + " node")})";
        string[] misfits = [.. _fit.Misfits(type, source)];
        if (misfits.Length > 0)
        {
            writer.WriteLines($"""

                /// <summary>Maps a <see cref="{source.FullName}"/>, which cannot be copied.</summary>
                /// <remarks>{string.Join(" ", misfits)}</remarks>
                protected abstract {signature};
                """);
            return;
        }

        Case target = _fit.CounterpartOf(type, source)!;
        IEnumerable<string> arguments = target.Fields.Select(to =>
            Correspondence.Namesake(to, source.Fields) is { } from ? Carry(from, to)
            : to.IsSequence ? to.EmptyArray
            : "null");
        string made = targetType.IsEnum ? target.FullName : $"new {target.FullName}({string.Join(", ", arguments)})";
        writer.WriteLines($"""

            /// <summary>Maps a <see cref="{source.FullName}"/>. Unless overridden, it is copied.</summary>
            protected virtual {signature} =>
                {(_fit.SharedAttributes(type) is [] ? made : $"CopyAttributes(node, {made})")};
            """);
    }
}
