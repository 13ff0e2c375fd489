using PyAst.Generator.Checking;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Naming;

/// <summary>Gives everything in a checked schema its C# name, type and number.</summary>
internal sealed class NodeSetBuilder
{
    private const string ClassSuffix = "Node";
    private const string PropertySuffix = "Field";

    private static readonly HashSet<string> PositionNames = ["lineno", "col_offset", "end_lineno", "end_col_offset"];

    /// <summary>What every node inherits or has generated.</summary>
    private static readonly HashSet<string> NodeMembers =
    [
        "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString",
        "Descriptor", "NodeKind", "SlotRange", "GetSlot", "SetSlot", "CollectChildren",
        "AcceptVisitor", "AcceptTransformer", "VisitChildren", "TransformChildren",
    ];

    private readonly Schema _schema;
    private readonly string _namespace;
    private readonly Dictionary<string, string> _typeNames = [];
    private readonly Dictionary<string, FieldType> _fieldTypes = [];
    private readonly Dictionary<(string Type, string Constructor), (string Name, int Number)> _kinds = [];

    private NodeSetBuilder(Schema schema, string @namespace, IEnumerable<KeyValuePair<string, FieldType>> bound)
    {
        _schema = schema;
        _namespace = @namespace;
        _fieldTypes[BuiltInTypes.AnyNode] =
            new FieldType(FieldContent.Node, $"global::{@namespace}.{Identifiers.Pascal(schema.Name)}Node");
        foreach (string primitive in schema.Primitives)
            _fieldTypes[primitive] = BuiltInTypes.OfPrimitive(primitive);
        foreach (KeyValuePair<string, FieldType> pair in BuiltInTypes.ByName.Concat(bound))
            _fieldTypes[pair.Key] = pair.Value;
        NameTypes();
        NumberKinds();
    }

    public static NodeSet Build(
        Schema schema, string @namespace, bool isPublic, IEnumerable<KeyValuePair<string, FieldType>> boundTypes)
    {
        var builder = new NodeSetBuilder(schema, @namespace, boundTypes);
        return new NodeSet(
            schema.Name,
            Identifiers.Pascal(schema.Name),
            @namespace,
            isPublic,
            SchemaText.Write(schema),
            schema.Types.Where(type => type.IsEnum).Select(builder.BuildEnum).ToEquatable(),
            schema.Types.Where(type => !type.IsEnum).Select(builder.BuildType).ToEquatable())
        {
            Naming = NamingFacts.Write(schema, boundTypes),
        };
    }

    private static bool IsSum(TypeDefinition type) => type.Constructors.Count != 1;

    /// <summary>A constructor's name where those of all modules meet.</summary>
    private static string WishOf(Constructor constructor) =>
        Identifiers.Pascal($"{constructor.Prefix}_{constructor.Name}");

    private static bool IsPosition(Field attribute) =>
        attribute is { Type: "int", IsSequence: false } && PositionNames.Contains(attribute.Name);

    private static bool IsMember(string name, bool isLocated) =>
        NodeMembers.Contains(name) || (isLocated && name == "Range");

    private void NameTypes()
    {
        HashSet<string> reserved = [.. NodeMembers, .. NodeSet.FixedNames(Identifiers.Pascal(_schema.Name))];
        // A class cannot have a member of its own name.
        reserved.UnionWith(_schema.Types.Where(type => type.Attributes.Any(IsPosition)).Select(Wish)
            .Intersect(["Range", .. PositionNames.Select(Identifiers.Pascal)]));

        TypeDefinition[] types = [.. _schema.Types.OrderBy(type => type.Since)];
        string[] names = Identifiers.Allot(types.Select(Wish), reserved.Contains, ClassSuffix);
        for (int i = 0; i < names.Length; i++)
        {
            FieldContent kind = types[i].IsEnum ? FieldContent.Enum : FieldContent.Node;
            _typeNames[types[i].Name] = names[i];
            _fieldTypes[types[i].Name] = new FieldType(kind, $"global::{_namespace}.{names[i]}");
        }

        static string Wish(TypeDefinition type) =>
            type.IsEnum || IsSum(type) ? Identifiers.Pascal(type.Name) : WishOf(type.Constructors[0]);
    }

    /// <summary>What a later release adds is numbered last, so that no number ever moves.</summary>
    private void NumberKinds()
    {
        (string Type, Constructor Constructor)[] kinds =
        [
            .. from type in _schema.Types
               where !type.IsEnum
               from constructor in type.Constructors
               orderby constructor.Since ?? type.Since
               select (type.Name, constructor),
        ];
        string[] names = Identifiers.Allot(kinds.Select(kind => WishOf(kind.Constructor)), _ => false, ClassSuffix);
        for (int i = 0; i < names.Length; i++)
            _kinds[(kinds[i].Type, kinds[i].Constructor.Name)] = (names[i], i);
    }

    private EnumModel BuildEnum(TypeDefinition type) => new(
        type.Name,
        _typeNames[type.Name],
        type.Doc,
        type.Constructors.OrderBy(member => member.Since)
            .Select(member => new EnumMember(member.Name, Identifiers.Pascal(member.Name), member.Doc))
            .ToEquatable());

    private TypeModel BuildType(TypeDefinition type)
    {
        string name = _typeNames[type.Name];
        string fullName = _fieldTypes[type.Name].CSharpName;
        bool isLocated = type.Attributes.Any(IsPosition);
        HashSet<string> positions =
            [.. type.Attributes.Where(IsPosition).Select(each => Identifiers.Pascal(each.Name))];
        string[] classNames = !IsSum(type) ? [name] : Identifiers.Allot(
            type.Constructors.Select(constructor => Identifiers.Pascal(constructor.Name)),
            wish => wish == name || IsMember(wish, isLocated) || positions.Contains(wish),
            ClassSuffix);
        HashSet<string> nested = IsSum(type) ? [.. classNames] : [];

        EquatableArray<FieldModel> attributes = BuildFields(
                type.Attributes, name, wish => IsMember(wish, isLocated) || nested.Contains(wish))
            .Zip(type.Attributes, (model, attribute) => IsPosition(attribute)
                ? model with { IsAttribute = true, IsPosition = true, Type = BuiltInTypes.ByName["int"] }
                : model with { IsAttribute = true })
            .ToEquatable();
        HashSet<string> attributeNames = [.. attributes.Select(attribute => attribute.Name)];

        EquatableArray<NodeModel> nodes = type.Constructors.Select(BuildNode).ToEquatable();
        return new TypeModel(type.Name, name, fullName, type.Doc, IsSum(type), nodes, attributes);

        NodeModel BuildNode(Constructor constructor, int index)
        {
            string className = classNames[index];
            (string kindName, int number) = _kinds[(type.Name, constructor.Name)];
            IEnumerable<FieldModel> fields = BuildFields(
                constructor.Fields, className, wish => IsMember(wish, isLocated) || attributeNames.Contains(wish));
            return new NodeModel(
                constructor.Prefix.Length > 0 ? $"{constructor.Prefix}.{constructor.Name}" : constructor.Name,
                className,
                IsSum(type) ? $"{fullName}.{className}" : fullName,
                fullName,
                kindName,
                number,
                IsSum(type) ? constructor.Doc : $"{type.Doc} {constructor.Doc}".Trim(),
                fields.Select(field => field with { Hides = nested.Contains(field.Name) }).ToEquatable());
        }
    }

    private IEnumerable<FieldModel> BuildFields(
        EquatableArray<Field> fields, string className, Func<string, bool> isReserved)
    {
        HashSet<string> own = [.. fields.Select(field => Identifiers.Pascal(field.Name))];
        string[] names =
            Identifiers.Allot(fields.Select(Wish), wish => wish == className || isReserved(wish), PropertySuffix);
        string[] parameters = Identifiers.Allot(names.Select(Identifiers.Camel), _ => false, PropertySuffix);
        return fields.Select((field, i) => new FieldModel(
            field.Name,
            field.Type,
            field.Declaration,
            names[i],
            parameters[i],
            field.Doc,
            _fieldTypes.TryGetValue(field.Type, out FieldType? type) ? type : BuiltInTypes.Unknown,
            field.IsOptional,
            field.IsSequence,
            field.Since)
        {
            HidesNulls = field.HidesNulls,
        });

        // A field named like its class takes its type's name, if that is free.
        string Wish(Field field)
        {
            string name = Identifiers.Pascal(field.Name), typeName = Identifiers.Pascal(field.Type);
            return name == className && !own.Contains(typeName) && !isReserved(typeName) ? typeName : name;
        }
    }
}
