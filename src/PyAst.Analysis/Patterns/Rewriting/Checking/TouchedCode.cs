using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// A module less what its matches cannot affect, as long as they bind no global: it has only the top-level statements
/// that hold a match, and of their classes only the bodies of the methods that do.
/// </summary>
internal sealed class TouchedCode
{
    private static readonly Stmt[] Nothing = [new Stmt.Pass()];

    private readonly Mod.Module _root, _part;
    private readonly Stmt[] _oldBody;
    private readonly List<(IFunctionDef Method, Stmt[] Body)> _hidden = [];

    public TouchedCode(Mod.Module root, MatchedCode old)
    {
        bool IsTouched(Stmt statement) => old.IsAbove(statement) || old.Holds(statement);

        (_root, _oldBody) = (root, root.Body);
        int head = FutureImports.Leading(root).Count + (Docstrings.Of(root) is null ? 0 : 1);

        // The statement after the head keeps a later import from __future__ as misplaced as it is.
        Stmt[] touched = [.. root.Body.Skip(head).Where(IsTouched)];
        _part = new Mod.Module([.. root.Body.Take(head), Nothing[0], .. touched], []);
        foreach (Stmt.ClassDef type in touched.OfType<Stmt.ClassDef>().Where(type => !old.Holds(type)))
        {
            foreach (Stmt member in type.Body)
            {
                if (member is IFunctionDef method && !IsTouched(member))
                    _hidden.Add((method, method.Body));
            }
        }
    }

    /// <summary>Whether the module still has the same top-level statements.</summary>
    public bool IsCurrent => _root.Body == _oldBody;

    /// <summary>Gives a function the smaller module. The file's own tree lacks the hidden bodies meanwhile.</summary>
    public T Examine<T>(Func<Mod.Module, T> examine)
    {
        _hidden.ForEach(hidden => hidden.Method.Body = Nothing);
        try
        {
            return examine(_part);
        }
        finally
        {
            _hidden.ForEach(hidden => hidden.Method.Body = hidden.Body);
        }
    }
}
