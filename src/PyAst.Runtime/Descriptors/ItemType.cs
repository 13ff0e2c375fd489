namespace PyAst.Descriptors;

/// <summary>
/// The type of a field, or of a sequence's items. An enum's members are in the order of their values.
/// </summary>
internal sealed class ItemType(int number, string name, FieldKind kind, Type type, string[] members)
{
    public int Number => number;

    public string Name => name;

    public FieldKind Kind => kind;

    public Type Type => type;

    public string[] Members => members;

    /// <summary>The schema's name for a boxed enum value, or its number if a cast made one that has none.</summary>
    public string NameOf(object member) =>
        (uint)(int)member < members.Length ? members[(int)member] : member.ToString()!;

    public object? FindMember(string memberName) =>
        Array.IndexOf(members, memberName) is >= 0 and int value ? Enum.ToObject(type, value) : null;
}
