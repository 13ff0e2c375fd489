namespace PyAst.Generator.Reading;

/// <summary>An ASDL module as its file states it.</summary>
internal sealed record Schema(string Name, Place Place, EquatableArray<TypeDefinition> Types);

/// <summary>What has a name in a schema, with what the comments around it say.</summary>
internal abstract record Definition(string Name, Place Place)
{
    public string Doc { get; init; } = "";

    /// <summary>The release of a <c>-- since</c> mark, or null for what was always there.</summary>
    public Version? Since { get; init; }
}

/// <summary>A sum, or a product, which has one constructor named like the type.</summary>
internal sealed record TypeDefinition(
    string Name,
    Place Place,
    bool IsProduct,
    EquatableArray<Constructor> Constructors,
    EquatableArray<Field> Attributes) : Definition(Name, Place)
{
    public bool IsEnum { get; init; }
}

internal sealed record Constructor(string Name, Place Place, EquatableArray<Field> Fields) : Definition(Name, Place);

/// <summary>A field or attribute. In a sequence, <c>IsOptional</c> is about the items.</summary>
internal sealed record Field(string Name, Place Place, string Type, Place TypePlace, bool IsOptional, bool IsSequence)
    : Definition(Name, Place)
{
    public string Declaration => $"{Type}{(IsOptional ? "?" : "")}{(IsSequence ? "*" : "")} {Name}";
}
