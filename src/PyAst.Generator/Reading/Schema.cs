namespace PyAst.Generator.Reading;

/// <summary>An ASDL module as its file states it; or once it is linked, together with those that it imports.</summary>
internal sealed record Schema(string Name, AsdlPlace Place, EquatableArray<TypeDefinition> Types)
{
    public EquatableArray<Import> Imports { get; init; }

    /// <summary>The types that are named, but left to the tool to define.</summary>
    public EquatableArray<string> Primitives { get; init; }

    /// <summary>Whether the module is only a list of such types.</summary>
    public bool IsPrimitive { get; init; }
}

internal sealed record Import(string Name, AsdlPlace Place, string Alias);

/// <summary>What has a name in a schema, with what the comments around it say.</summary>
internal abstract record Declaration(string Name, AsdlPlace Place)
{
    public string Doc { get; init; } = "";

    /// <summary>The release of a <c>-- since</c> mark, or null for what was always there.</summary>
    public Version? Since { get; init; }
}

/// <summary>A sum, or a product, which has one constructor named like the type.</summary>
internal sealed record TypeDefinition(
    string Name,
    AsdlPlace Place,
    bool IsProduct,
    EquatableArray<Constructor> Constructors,
    EquatableArray<Field> Attributes) : Declaration(Name, Place)
{
    public bool IsEnum { get; init; }

    /// <summary>In a linked schema, the module that it came from.</summary>
    public string Module { get; init; } = "";
}

internal sealed record Constructor(string Name, AsdlPlace Place, EquatableArray<Field> Fields)
    : Declaration(Name, Place)
{
    /// <summary>In a linked schema, its module's name if an earlier module has a constructor of this name.</summary>
    public string Prefix { get; init; } = "";
}

/// <summary>A field or attribute. In a sequence, <c>IsOptional</c> is about the items.</summary>
internal sealed record Field(
    string Name, AsdlPlace Place, string Type, AsdlPlace TypePlace, bool IsOptional, bool IsSequence)
    : Declaration(Name, Place)
{
    /// <summary>The <c>A</c> of <c>A.t</c>.</summary>
    public string? Qualifier { get; init; }

    /// <summary>Whether a sequence holds nulls, although neither the schema nor its C# type says so.</summary>
    public bool HidesNulls { get; init; }

    public string Declaration => $"{Type}{(IsOptional ? "?" : "")}{(IsSequence ? "*" : "")} {Name}";
}
