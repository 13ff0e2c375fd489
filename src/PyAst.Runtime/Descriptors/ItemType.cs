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

    /// <summary>Each member, boxed once.</summary>
    private object[] Values => field ??= [.. members.Select((_, value) => Enum.ToObject(type, value))];

    /// <summary>Whether a boxed enum value has a name. A cast can make one that has none.</summary>
    public bool IsMember(object value) => (uint)(int)value < members.Length;

    /// <summary>The schema's name for a boxed enum value, or else its number.</summary>
    public string NameOf(object value) => IsMember(value) ? members[(int)value] : value.ToString()!;

    public object? FindMember(ReadOnlySpan<char> memberName)
    {
        for (int value = 0; value < members.Length; value++)
        {
            if (memberName.SequenceEqual(members[value].AsSpan()))
                return Values[value];
        }
        return null;
    }
}
