using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>The one change of a full name that a refactoring means to make.</summary>
/// <param name="Old">A module, as <c>shop.cart</c>, or a definition in one, as <c>shop.cart:total</c>.</param>
/// <param name="New">What it becomes, in the same form.</param>
internal sealed record NameChange(string Old, string New)
{
    /// <summary>
    /// Whether nothing but one word changes, so that only names which hold it can change their meaning.
    /// </summary>
    public bool IsRename { get; init; }

    public string OldWord => WordOf(Old);

    public string NewWord => WordOf(New);

    public static string KeyOf(ProjectModule module, string name) =>
        name.Length == 0 ? module.FullName : $"{module.FullName}:{name}";

    /// <summary>What a key of the old project, with any attributes after it, is in the new one.</summary>
    public string Apply(string key) =>
        key.StartsWith(Old, StringComparison.Ordinal) && (key.Length == Old.Length || key[Old.Length] is '.' or ':')
            ? New + key[Old.Length..]
            : key;

    private static string WordOf(string key) => Dotted.SplitLast(key.Replace(':', '.')).Last;
}
