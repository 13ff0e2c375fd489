using PyAst.Analysis;

namespace TestMatrix.Values;

/// <summary>
/// The values of one run of a scope, and of the runs around it. The semantic model tells which scope owns a name, and
/// so accounts for <c>global</c>, <c>nonlocal</c>, class bodies and <c>:=</c>.
/// </summary>
internal sealed class Variables(Scope scope, Namespace values, Variables? outer)
{
    /// <summary>Those of this scope alone, like <c>locals()</c>.</summary>
    public Namespace Locals => values;

    private Variables Globals => outer?.Globals ?? this;

    public Value Read(string name)
    {
        Scope owner = scope.Lookup(name).Scope;
        return ValuesOf(owner)?[name] ?? owner.Kind switch
        {
            // A built-in, or a name from a star import whose source is not at hand.
            ScopeKind.Module => new External(name),
            // Until a class has bound a name, it sees the global one.
            ScopeKind.Class => Globals.Read(name),
            _ => Unknown.Any,
        };
    }

    public Cell CellOf(string name) => (ValuesOf(scope.Lookup(name).Scope) ?? values).CellOf(name);

    private Namespace? ValuesOf(Scope owner) => owner == scope ? values : outer?.ValuesOf(owner);
}
