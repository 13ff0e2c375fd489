namespace PyAst.Analysis.Scopes;

/// <summary>A place that reaches variables by the spelling of their names, such as a call of <c>locals()</c>.</summary>
internal sealed record DynamicUse(Expr Node, string Description);

/// <summary>Which variables <c>locals()</c>, <c>globals()</c>, <c>eval</c> and their like can see.</summary>
internal sealed class DynamicAccess
{
    private const string BuiltIn = BuiltIns.Prefix;

    private readonly Lazy<ParentMap<PythonNode>> _parents;

    /// <summary>For each scope, a use that sees its frame.</summary>
    private readonly Dictionary<Scope, DynamicUse> _ofLocals = [];

    /// <summary>The globals that a cell in another language names.</summary>
    private readonly Dictionary<Variable, DynamicUse> _ofWords = [];

    /// <summary>The uses that see the globals from any scope.</summary>
    private readonly List<DynamicUse> _ofGlobals = [];

    /// <summary>Those that see them as the module's own locals.</summary>
    private readonly List<DynamicUse> _atTopLevel = [];

    public DynamicAccess(SemanticModel model, Lazy<ParentMap<PythonNode>> parents)
    {
        _parents = parents;
        if (model.Module.Lookup(CellMarks.Shell).References is [_, ..] marks)
            FindCellWords(model, marks);
        foreach (Variable variable in model.Variables)
        {
            if (!variable.IsImported && !IsReflective(BuiltIn + variable.Name))
                continue;
            foreach (string? name in model.Names.Of(variable))
            {
                if (name != "builtins" && !IsReflective(name))
                    continue;
                foreach (Reference read in variable.References.Where(static use => use.Kind == ReferenceKind.Read))
                    Examine(read, name!);
            }
        }

        _ofGlobals.AddRange(FindOwnModule(model));
    }

    /// <summary>Every use that can see the module's globals.</summary>
    public IEnumerable<DynamicUse> OfModule => _ofGlobals.Concat(_atTopLevel);

    /// <summary>A use that can see a variable by its name, or null.</summary>
    public DynamicUse? FindFor(Variable variable)
    {
        if (_ofWords.TryGetValue(variable, out DynamicUse? cell))
            return cell;
        if (variable.Scope.Parent is null)
            return OfModule.FirstOrDefault() ?? OfClassesReading(variable);
        if (_ofLocals.Count == 0)
            return null;

        // A frame also holds the variables that it shares with the scopes around it and inside it.
        HashSet<Scope> seen = [variable.Scope];
        IEnumerable<Scope> binders = variable.Bindings.Select(static site => site.Scope);
        foreach (Scope user in variable.References.Select(static site => site.Scope).Concat(binders))
        {
            for (Scope? scope = user; scope is not null && seen.Add(scope);)
                scope = scope.Parent;
        }

        return seen.Select(OfLocals).FirstOrDefault(static use => use is not null);
    }

    private static bool IsReflective(string? name) => name is BuiltIn + "locals" or BuiltIn + "globals"
        or BuiltIn + "vars" or BuiltIn + "dir" or BuiltIn + "eval" or BuiltIn + "exec";

    private DynamicUse? OfLocals(Scope scope) => _ofLocals.TryGetValue(scope, out DynamicUse? use) ? use : null;

    private void FindCellWords(SemanticModel model, IEnumerable<Reference> marks)
    {
        foreach (Reference mark in marks)
        {
            if (_parents.Value.Ancestors(mark.Node).ElementAtOrDefault(2) is not Expr.Call call
                || !CellMarks.IsUseOfNames(call))
            {
                continue;
            }

            foreach (Variable word in call.Args.Select(model.GetVariable).OfType<Variable>())
                _ofWords[word] = new DynamicUse(call, "a cell magic");
        }
    }

    /// <summary>A class looks each name up in its own <c>locals()</c> first, even one that it does not bind.</summary>
    private DynamicUse? OfClassesReading(Variable global) => _ofLocals.Count == 0 ? null : global.References
        .Select(read => read.Scope.Kind == ScopeKind.Class ? OfLocals(read.Scope) : null)
        .FirstOrDefault(static use => use is not null);

    /// <summary>The places that get the module itself by its name, which may have been put in a variable.</summary>
    private IEnumerable<DynamicUse> FindOwnModule(SemanticModel model)
    {
        Variable name = model.Module.Lookup("__name__"), spec = model.Module.Lookup("__spec__");
        HashSet<Variable> seen = [name, spec];
        for (Stack<Variable> pending = new(seen); pending.Count > 0;)
        {
            foreach (Reference read in pending.Pop().References)
            {
                PythonNode key = read.Variable == spec ? _parents.Value.GetParent(read.Node) ?? read.Node : read.Node;
                PythonNode? parent = _parents.Value.GetParent(key);
                if (parent is Stmt.Assign { Targets: [Expr.Name alias] } && model.GetVariable(alias) is { } holder
                    && seen.Add(holder))
                {
                    pending.Push(holder);
                }

                if (((parent as Expr.Subscript)?.Value ?? (parent as Expr.Call)?.Func) is { } source
                    && model.Names.Of(source, followAssignments: true).FirstOrDefault(GivesModules) is { } getter)
                {
                    yield return new((Expr)parent!, getter + (parent is Expr.Call ? "(__name__)" : "[__name__]"));
                }
            }
        }

        static bool GivesModules(string? name) => name is "sys.modules" or "importlib.import_module"
            or BuiltIn + "__import__" || name?.StartsWith("sys.modules.", StringComparison.Ordinal) == true;
    }

    private void Examine(Reference read, string name)
    {
        Expr node = read.Node;
        if (name == "builtins" && _parents.Value.GetParent(node) is Expr.Attribute member)
            (node, name) = (member, $"{name}.{member.Attr}");
        PythonNode? parent = _parents.Value.GetParent(node);
        if (!IsReflective(name))
            return;

        string function = name[BuiltIn.Length..];
        bool runsCode = function is "eval" or "exec";
        if (parent is Expr.Call call && call.Func == node && HasOwnNamespace(call, runsCode))
            return;
        var use = new DynamicUse(node, $"{function}()");
        if (runsCode || function == "globals")
            _ofGlobals.Add(use);

        // A comprehension runs in the frame of the scope around it.
        for (Scope? scope = function == "globals" ? null : read.Scope; scope is not null;)
        {
            if (scope.Parent is not null)
                _ofLocals.TryAdd(scope, use);
            else if (!runsCode)
                _atTopLevel.Add(use);
            scope = scope.Kind == ScopeKind.Comprehension ? scope.Parent : null;
        }
    }

    /// <summary>
    /// Whether a call is like <c>vars(thing)</c> or <c>exec(code, names)</c>, which leave the frame alone.
    /// </summary>
    private static bool HasOwnNamespace(Expr.Call call, bool runsCode)
    {
        Expr[] args = call.Args ?? [];
        if (Array.Exists(args, static argument => argument is Expr.Starred))
            return false;
        Expr? named = call.Keywords?.FirstOrDefault(static keyword => keyword?.Arg == "globals")?.Value;
        Expr? names = runsCode ? args.ElementAtOrDefault(1) ?? named : args.FirstOrDefault();
        return names is not (null or Expr.Constant { Value: PyNone });
    }
}
