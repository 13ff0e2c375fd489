using PyAst.Analysis;
using PyAst.Syntax;

namespace PyAst.Projects.Modules;

/// <summary>A read of something imported that runs as the module is imported, and so can fail in a cycle.</summary>
/// <param name="Target">The import that gives the first name.</param>
/// <param name="Attributes">What is read from that. After a star, they start with the name itself.</param>
/// <param name="At">The <see cref="Moment"/> before it.</param>
/// <param name="IsAnnotation">Whether only a Python before 3.14 runs it.</param>
internal sealed record EagerRead(ImportTarget Target, string Attributes, long At, bool IsAnnotation)
{
    public bool IsFromStar { get; init; }

    public static IEnumerable<EagerRead> FindAll(
        SemanticModel model, Lazy<ParentMap<PythonNode>> parents, bool isPackage)
    {
        bool runsAnnotations = !FutureImports.Enable((Mod.Module)model.Module.Node, FutureImports.Annotations);
        return
            from variable in model.Variables
            where variable.Kind == VariableKind.Unknown || variable.Bindings.Any(static each => each.Import is not null)
            from read in variable.References
            where read.Node is Expr.Name && (read.Scope.Kind == ScopeKind.Annotation
                ? runsAnnotations && RunsOnImport(read.Scope.Parent)
                : RunsOnImport(read.Scope))
            from found in FindAt(read, model, parents.Value, isPackage)
            select found;
    }

    private static IEnumerable<EagerRead> FindAt(
        Reference read, SemanticModel model, ParentMap<PythonNode> parents, bool isPackage)
    {
        var name = (Expr.Name)read.Node;
        Expr chain = ChainFrom(name, parents);
        PythonNode? user = parents.GetParent(chain);
        bool isAnnotation = read.Scope.Kind == ScopeKind.Annotation;
        bool isPassedOn = user is Expr.List or Expr.Tuple || (user is Expr.Call other && other.Func != chain);
        bool mayReadModule = chain != name || read.Variable.Kind == VariableKind.Unknown || isPassedOn
            || user is Expr.Call { Args: [Expr.Constant, ..] };
        bool IsGuarded() => parents.Ancestors(chain).Any(static node => node is Stmt.Try or Stmt.If);
        if (!mayReadModule || (!isAnnotation && IsGuarded()))
            yield break;

        (string attributes, long at) = (Dotted.Split(chain).Attributes, Moment.Before(name));
        if (user is Expr.Call call && call.Func == chain && DynamicImports.Loaded(call, model, isPackage) is { } loaded)
            yield return new(loaded, Dotted.Split(ChainFrom(call, parents)).Attributes, at, isAnnotation);
        Reach reach = model.GetReach(name);
        if (reach.Bindings is [{ Import: { IsLazy: false } import }])
            yield return new(ImportTarget.Of(import), attributes, at, isAnnotation);
        foreach (ImportedName star in reach.Bindings.Count == 0 ? reach.Stars : [])
        {
            string whole = Dotted.Join(name.Id, attributes);
            yield return new(ImportTarget.Of(star), whole, at, isAnnotation) { IsFromStar = true };
        }
    }

    private static Expr ChainFrom(Expr start, ParentMap<PythonNode> parents)
    {
        while (parents.GetParent(start) is Expr.Attribute { Ctx: ExprContext.Load } access)
            start = access;
        return start;
    }

    private static bool RunsOnImport(Scope? scope)
    {
        while (scope?.Kind is ScopeKind.Class or ScopeKind.TypeParameters or ScopeKind.Comprehension
            && scope.Node is not Expr.GeneratorExp)
        {
            scope = scope.Parent;
        }

        return scope?.Kind == ScopeKind.Module;
    }
}
