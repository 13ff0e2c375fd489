using PyAst.Projects.Exports;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>
/// The project's code that runs as a class is made, and is given its name: a base's <c>__init_subclass__</c>, and a
/// metaclass's <c>__new__</c> and <c>__init__</c>.
/// </summary>
internal static class ClassHooks
{
    public static bool Exist(ProjectNames project, Definition type) => FindAll(project, type).Any();

    /// <summary>The places where such code makes something else of the name, as a table's or a command's.</summary>
    public static IEnumerable<ProjectNote> FindUsesOfName(ProjectNames project, Definition type) =>
        from hook in FindAll(project, type)
        from use in NamesGiven(hook.Method)
        where IsWorkedOn(use, hook.Names) || ReadsOfCopy(use, hook.Names).Any(read => IsWorkedOn(read, hook.Names))
        select ProjectNote.At(
            hook.File, use, $"the __name__ of '{type.Name}' changes, and {hook.Class} makes something of it");

    private static IEnumerable<Hook> FindAll(ProjectNames project, Definition type)
    {
        HashSet<Stmt.ClassDef> seen = [];
        var pending = new Queue<(Definition Type, bool IsMeta)>([(type, false)]);
        while (pending.TryDequeue(out (Definition Type, bool IsMeta) next))
        {
            if (next.Type is not { Attributes: "", Module: { } module })
                continue;
            SourceFile file = project.OpenShared(module);
            NamesInFile names = project.NamesIn(module, file);

            // A base that no class statement made may be of any metaclass in its module.
            bool isValue = next.Type.Kind == DefinitionKind.Variable;
            IEnumerable<PythonNode> nodes = isValue
                ? names.Source.Root.Descendants<Stmt.ClassDef>().Where(IsLikeMetaclass)
                : names.Model.Module.Lookup(next.Type.Name).Bindings.Select(static each => each.Node);
            foreach (Stmt.ClassDef node in nodes.OfType<Stmt.ClassDef>().Where(seen.Add))
            {
                bool isMeta = next.IsMeta || isValue;
                foreach (Stmt.FunctionDef method in next.Type == type ? [] : node.Body.OfType<Stmt.FunctionDef>())
                {
                    if (isMeta ? method.Name is "__new__" or "__init__" : method.Name == "__init_subclass__")
                        yield return new Hook(file, names, node.Name, method);
                }

                foreach (Expr each in node.Bases)
                    Follow(names, each is Expr.Subscript generic ? generic.Value : each, isMeta);
                foreach (Keyword each in node.Keywords.Where(static each => each.Arg == "metaclass"))
                    Follow(names, each.Value, isMeta: true);
            }
        }

        void Follow(NamesInFile names, Expr parent, bool isMeta)
        {
            if (names.Resolve(parent).Definition is { Kind: DefinitionKind.Class or DefinitionKind.Variable } found)
                pending.Enqueue((found, isMeta));
        }
    }

    private static bool IsLikeMetaclass(Stmt.ClassDef node) => node.Body.Any(static each =>
        each is Stmt.FunctionDef { Name: "__new__" or "__init__", Args.Args: [_, _, { Identifier: "bases" }, ..] });

    private static IEnumerable<Expr> NamesGiven(Stmt.FunctionDef hook)
    {
        string? name = hook.Name == "__init_subclass__"
            ? null
            : hook.Args.Posonlyargs.Concat(hook.Args.Args).ElementAtOrDefault(1)?.Identifier;
        return hook.Descendants<Expr>().Where(each =>
            each is Expr.Attribute { Attr: "__name__" or "__qualname__", Ctx: ExprContext.Load }
            || (each is Expr.Name { Ctx: ExprContext.Load } read && read.Id == name));
    }

    private static IEnumerable<Expr> ReadsOfCopy(Expr value, NamesInFile names) =>
        names.ParentOf(value) is Stmt.Assign { Targets: [Expr.Name copy] }
            ? names.Model.GetVariable(copy)?.References.Select(static read => read.Node) ?? []
            : [];

    /// <summary>Whether it is taken apart. A whole one is found by a string, which is doubted there.</summary>
    private static bool IsWorkedOn(Expr name, NamesInFile names) => names.ParentOf(name) switch
    {
        Expr.Attribute => true,
        Expr.Subscript part => part.Value == name,
        Expr.Call { Func: Expr.Attribute { Attr: "__new__" or "__init__" } or Expr.Name { Id: "type" } } => false,
        Expr.Call call => names.ParentOf(call) is not (Stmt.Raise or Stmt.Expr),
        _ => false,
    };

    private sealed record Hook(SourceFile File, NamesInFile Names, string Class, Stmt.FunctionDef Method);
}
