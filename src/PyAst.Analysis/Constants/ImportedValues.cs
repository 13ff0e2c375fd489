using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Constants;

/// <summary>What one file takes from other modules, and what it may do to that under any of its names.</summary>
internal sealed class ImportedValues(
    SemanticModel model,
    ModuleValues modules,
    ParentMap<PythonNode> parents,
    Escapes escapes,
    Func<string, PythonNode?, ConstantResult> explain)
{
    private readonly Dictionary<PyValue, Escape?> _ofValues = new(ByIdentity.Instance);

    /// <summary>The globals of other modules that the file sets; under a null name, modules that it hands on.</summary>
    private Dictionary<(string Module, string? Name), PythonNode>? _exposed;

    /// <summary>Each read of another module's global.</summary>
    private readonly List<((string Module, string Name) Global, Expr Node)> _reads = [];

    private Dictionary<PyValue, Escape?>? _ofContainers;

    public Assigned Of(ImportedName import, Variable variable, string attributes)
    {
        if (model.Options.OtherModules is null || Locate(import, variable, attributes) is not var (module, rest))
            return new Assigned(explain($"'{variable.Name}' is imported", import.Alias));
        if (rest is not [string name])
            return new Assigned(explain($"'{variable.Name}{attributes}' is no global of a module", import.Alias));
        if (_exposed is null)
            FindUses();
        if (_exposed!.TryGetValue((module, name), out PythonNode? change)
            || _exposed.TryGetValue((module, null), out change))
        {
            return new Assigned(explain($"'{module}.{name}' may be changed", change));
        }

        ConstantResult result = modules.ValueOf(module, name);
        return new Assigned(result, result.Shape is { IsHashable: false } value ? EscapeOf(value) : null);
    }

    private static IEnumerable<PyValue> ContainersIn(PyValue value)
    {
        HashSet<PyValue> seen = new(ByIdentity.Instance);
        for (Stack<PyValue> pending = new([value]); pending.Count > 0;)
        {
            if (pending.Pop() is not { IsHashable: false } part || !seen.Add(part))
                continue;
            yield return part;
            foreach (PyValue item in (part as PyDict)?.Values ?? part.AsCollection())
                pending.Push(item);
        }
    }

    private (string Module, string[] Parts)? Locate(ImportedName import, Variable variable, string attributes) =>
        modules.Locate(
            import.SureModule, (import.IsStar ? import.NameOf(variable.Name) : import.BoundName) + attributes);

    private void FindUses()
    {
        _exposed = [];
        HashSet<Variable?> imported = [.. model.Imports.Select(import => import.Variable)];
        foreach (Reference read in model.Index.References)
        {
            Variable variable = read.Fallback ?? read.Variable;
            if (read.Kind != ReferenceKind.Read || !(imported.Contains(variable) || imported.Contains(read.Variable)
                || (model.HasStarImport && variable.Scope.Parent is null)))
            {
                continue;
            }

            List<Expr> chain = [read.Node];
            while (parents.GetParent(chain[^1]) is Expr.Attribute longer)
                chain.Add(longer);
            Occurrences.RootOf(chain[^1], out string attributes);
            Reach reach = model.GetReach(read).InProject();
            IEnumerable<ImportedName> imports = reach.Bindings.Select(each => each.Import).OfType<ImportedName>();
            foreach (ImportedName import in imports.Concat(reach.Stars))
            {
                if (Locate(import, variable, attributes) is not var (module, rest))
                    continue;
                Expr node = chain[Math.Max(chain.Count - Math.Max(rest.Length, 1), 0)];
                if (rest is [] or ["__dict__", ..])
                    _exposed[(module, null)] = node;
                else if (node is Expr.Attribute { Ctx: not ExprContext.Load })
                    _exposed[(module, rest[0])] = node;
                else
                    _reads.Add(((module, rest[0]), node));
            }
        }
    }

    /// <summary>Two imported names may share a list, so escapes are kept by the identity of each container.</summary>
    private Escape? EscapeOf(PyValue value)
    {
        if (_ofContainers is null)
        {
            _ofContainers = new(ByIdentity.Instance);
            ILookup<(string, string), Expr> byGlobal = _reads.ToLookup(use => use.Global, use => use.Node);
            foreach (IGrouping<(string Module, string Name), Expr> reads in byGlobal)
            {
                if (modules.ValueOf(reads.Key.Module, reads.Key.Name).Shape is not { IsHashable: false } shape
                    || escapes.Of(reads, shape, model.Module) is not { } escape)
                {
                    continue;
                }

                foreach (PyValue part in ContainersIn(shape))
                    _ofContainers[part] = Escape.First(Known(part), escape);
            }
        }

        return _ofValues.TryGetValue(value, out Escape? first)
            ? first
            : _ofValues[value] = ContainersIn(value).Select(Known).Aggregate((Escape?)null, Escape.First);

        Escape? Known(PyValue part) => _ofContainers.TryGetValue(part, out Escape? escape) ? escape : null;
    }
}
