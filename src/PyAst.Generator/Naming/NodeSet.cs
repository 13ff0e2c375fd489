using PyAst.Generator.Checking;
using PyAst.Generator.Pipeline;

namespace PyAst.Generator.Naming;

/// <summary>All that is emitted for a schema, under its C# names. It holds no place in the file.</summary>
internal sealed record NodeSet(
    string Module,
    string Prefix,
    string Namespace,
    bool IsPublic,
    string Fingerprint,
    EquatableArray<EnumModel> Enums,
    EquatableArray<TypeModel> Types)
{
    public static readonly string Marker = "[global::System.CodeDom.Compiler.GeneratedCode(\"PyAst.Generator\", "
        + $"\"{typeof(NodeSet).Assembly.GetName().Version.ToString(3)}\")]";

    /// <summary>What the declaration of each type in the namespace starts with.</summary>
    public string Preamble => $"{Marker}\n{(IsPublic ? "public" : "internal")}";

    /// <summary>Whether the project's Runtime knows System.Text.Json.</summary>
    public bool HasSerializer { get; init; }

    /// <summary>What <see cref="NamingFacts"/> records beside the fingerprint.</summary>
    public string Naming { get; init; } = "";

    /// <summary>The classes that have a part written by the user, which may hold fields of its own.</summary>
    public EquatableArray<string> UserParts { get; init; }

    /// <summary>The full names of the user's members that have the name of a generated method.</summary>
    public EquatableArray<string> UserMembers { get; init; }

    /// <summary>The full names of the classes to which the user has given a JSON converter.</summary>
    public EquatableArray<string> UserConverters { get; init; }

    public string BaseName => Prefix + "Node";

    public string SchemaName => Prefix + "Schema";

    public string Base => Qualify(BaseName);

    /// <summary>Every class that can have instances, in the order of <c>NodeKind</c>.</summary>
    public IEnumerable<NodeModel> Nodes => Types.SelectMany(type => type.Nodes).OrderBy(node => node.Number);

    /// <summary>The types that are declared directly in the namespace.</summary>
    public IEnumerable<string> TypeNames =>
        [.. FixedNames(Prefix), .. Enums.Select(model => model.Name), .. Types.Select(type => type.Name)];

    /// <summary>The types that every schema gets.</summary>
    public static IEnumerable<string> FixedNames(string prefix) =>
        ["NodeKind", "NodeVisitor", "NodeTransformer", "NodeFolder", prefix + "Node", prefix + "Schema"];

    public NodeSet WithUserParts(PartialClasses parts) => this with
    {
        UserParts = TypeNames.Concat(Nodes.Select(node => node.Name)).Intersect(parts.Names).ToEquatable(),
        UserMembers = parts.Members.Where(IsInNamespace).Except(Nodes.Select(node => node.FullName)).ToEquatable(),
        UserConverters = parts.Converted.Where(IsInNamespace).ToEquatable(),
    };

    public string Qualify(string name) => $"global::{Namespace}.{name}";

    private bool IsInNamespace(string fullName) => fullName.StartsWith(Qualify(""), StringComparison.Ordinal);
}

internal sealed record EnumModel(string AsdlName, string Name, string Doc, EquatableArray<EnumMember> Members);

internal sealed record EnumMember(string AsdlName, string Name, string Doc);

/// <summary>An abstract class with its constructors, or, if not <c>IsSum</c>, one sealed class.</summary>
internal sealed record TypeModel(
    string AsdlName,
    string Name,
    string FullName,
    string Doc,
    bool IsSum,
    EquatableArray<NodeModel> Nodes,
    EquatableArray<FieldModel> Attributes)
{
    public bool IsLocated => Attributes.Any(attribute => attribute.IsPosition);
}

/// <summary>A sealed class. <c>KindName</c> names it in <c>NodeKind</c> and in the visitors.</summary>
internal sealed record NodeModel(
    string AsdlName,
    string Name,
    string FullName,
    string TypeFullName,
    string KindName,
    int Number,
    string Doc,
    EquatableArray<FieldModel> Fields)
{
    /// <summary>The fields in the constructor's order, in which those of a later release come last.</summary>
    public FieldModel[] Parameters => [.. Fields.OrderBy(each => each.Since)];

    /// <summary>The parameters of today's constructor, and then of each that an earlier release had.</summary>
    public IEnumerable<FieldModel[]> Releases
    {
        get
        {
            FieldModel[] all = Parameters;
            yield return all;
            for (int count = 0; count < all.Length; count++)
            {
                if (all[count].Since != (count == 0 ? null : all[count - 1].Since))
                    yield return [.. all.Take(count)];
            }
        }
    }
}

internal sealed record FieldModel(
    string AsdlName,
    string AsdlType,
    string Declaration,
    string Name,
    string Parameter,
    string Doc,
    FieldType Type,
    bool IsOptional,
    bool IsSequence,
    Version? Since)
{
    public bool IsAttribute { get; init; }

    public bool IsPosition { get; init; }

    /// <inheritdoc cref="Reading.Field.HidesNulls"/>
    public bool HidesNulls { get; init; }

    /// <summary>Whether the property has the name of a class that is nested in the base class.</summary>
    public bool Hides { get; init; }

    public bool IsChild => Type.Kind == FieldContent.Node;

    /// <summary>No constructor sets an attribute, so one that is a reference starts as null.</summary>
    public bool IsNullable => !IsPosition && (IsOptional || (IsAttribute && !IsSequence && !Type.IsValueType));

    public string ItemType => IsNullable ? Type.CSharpName + "?" : Type.CSharpName;

    public string PropertyType => IsSequence ? ItemType + "[]" : ItemType;

    /// <summary>The parameter's name as code has it.</summary>
    public string Variable => Identifiers.Escape(Parameter);

    /// <summary>Constructors write it directly, which spares a first parse the compiling of every setter.</summary>
    public string Storage => "Stored_" + Name;

    public string EmptyArray => $"global::System.Array.Empty<{ItemType}>()";
}
