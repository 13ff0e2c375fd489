namespace PyAst.Generator.Reading;

/// <summary>What is true of Python's trees, though its schemas before 3.14 had no way to say it.</summary>
internal static class PythonHabits
{
    /// <summary>A null stands for the key of <c>**a</c> in a dict, and for a default that a parameter lacks.</summary>
    public static TypeDefinition MarkHiddenNulls(TypeDefinition type) => type with
    {
        Constructors = type.Constructors
            .Select(each => each with { Fields = each.Fields.Select(field => Mark(each, field)).ToEquatable() })
            .ToEquatable(),
    };

    private static Field Mark(Constructor owner, Field field) =>
        (owner.Name, field.Declaration) is ("Dict", "expr* keys") or ("arguments", "expr* kw_defaults")
            ? field with { HidesNulls = true }
            : field;
}
