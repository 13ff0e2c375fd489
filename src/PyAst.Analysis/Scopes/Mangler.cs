namespace PyAst.Analysis.Scopes;

/// <summary>How a class rewrites the private names in it: <c>__x</c> becomes <c>_Class__x</c>.</summary>
/// <param name="className">The class.</param>
/// <param name="only">In a generic class's header, its type parameters, as no other name is mangled there.</param>
internal sealed class Mangler(string? className, HashSet<string?>? only = null)
{
    public static Mangler ForHeader(Stmt.ClassDef generic) =>
        new(generic.Name, [.. generic.TypeParams.Select(Occurrences.NameOf)]);

    public static bool IsPrivate(string name) => name is ['_', '_', ..] and not [.., '_', '_'];

    public string Mangle(string name) =>
        IsPrivate(name) && only?.Contains(name) != false && className?.TrimStart('_') is { Length: > 0 } owner
            ? $"_{owner}{name}"
            : name;
}
