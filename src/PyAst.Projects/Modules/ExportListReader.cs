using PyAst.Analysis;

namespace PyAst.Projects.Modules;

/// <summary>One step in the making of a module's <c>__all__</c>.</summary>
/// <param name="Name">
/// The name that is added or removed; or, with <paramref name="From"/>, attributes to follow.
/// </param>
/// <param name="IsSure">Whether the step runs whenever the module does.</param>
/// <param name="Removes">Whether it takes the name out.</param>
/// <param name="From">The import that leads to another module's <c>__all__</c>, all of which is added.</param>
internal readonly record struct ExportStep(string Name, bool IsSure, bool Removes = false, ImportTarget? From = null);

/// <summary>Reads how a module makes its <c>__all__</c>, as far as the code says.</summary>
internal sealed class ExportListReader
{
    private readonly SemanticModel _model;
    private readonly Variable _list;
    private readonly Lazy<ParentMap<PythonNode>> _parents;
    private readonly HashSet<Expr> _understood = [];

    public ExportListReader(SemanticModel model, Lazy<ParentMap<PythonNode>> parents)
    {
        (_model, _parents, _list) = (model, parents, model.Module.Lookup("__all__"));
        IEnumerable<(PythonNode Node, Binding? Binding)> bindings =
            _list.Bindings.Where(static each => each.Kind != BindingKind.Annotation)
                .Select(each => (each.Node, (Binding?)each));
        if (!bindings.Any())
            return;
        Exists = true;
        IEnumerable<(PythonNode, Binding?)> reads =
            _list.References.Select(each => ((PythonNode)each.Node, (Binding?)null));
        foreach ((PythonNode node, Binding? binding) in bindings.Concat(reads)
            .OrderBy(each => Moment.Before(each.Item1)))
        {
            if (!(binding is null ? ReadUse((Expr)node) : ReadBinding(binding)))
                Computed ??= node;
        }

        if (model.GetReachAtEnd("__all__").MayBeUnbound)
            Computed ??= bindings.First().Node;
    }

    public bool Exists { get; }

    public List<ExportStep> Steps { get; } = [];

    /// <summary>The strings that give names: one each, or several where the string is split.</summary>
    public List<Expr.Constant> Strings { get; } = [];

    /// <summary>The first place where only a run can tell what happens to the list; null if there is none.</summary>
    public PythonNode? Computed { get; private set; }

    private ConstantEvaluator Constants => field ??= new ConstantEvaluator(_model);

    private bool IsSure(PythonNode? statement) => statement is Stmt && _parents.Value.GetParent(statement) is Mod;

    private bool ReadBinding(Binding binding)
    {
        bool isSure = IsSure(binding.Statement);
        if (binding.Statement is Stmt.AugAssign { Op: Operator.Add or Operator.BitOr } addition)
        {
            _understood.Add(addition.Target);
            return Add(addition.Value, isSure);
        }

        ExportStep[] earlier = [.. Steps];
        Steps.Clear();
        if (!isSure)
            Steps.AddRange(earlier.Select(step => step with { IsSure = false }));
        if (binding.Import is not { } import)
            return binding.Value is { } value && Add(value, isSure, earlier);
        Steps.Add(new ExportStep("", isSure, From: ImportTarget.Of(import)));
        return true;
    }

    private bool ReadUse(Expr name)
    {
        PythonNode? parent = _parents.Value.GetParent(name);
        if (_understood.Contains(name))
            return true;
        if (parent is not Expr.Attribute method || _parents.Value.GetParent(method) is not Expr.Call call)
        {
            return parent is Expr.Compare or Expr.BinOp or Expr.Starred or Comprehension or Stmt.For or Stmt.Return
                or Expr.Subscript { Ctx: ExprContext.Load }
                or Expr.Call { Func: Expr.Name { Id: "list" or "sorted" or "set" or "tuple" or "len" or "frozenset" } };
        }

        bool isSure = IsSure(_parents.Value.GetParent(call));
        return (method.Attr, call.Args) switch
        {
            ("extend" or "update", [Expr items]) => Add(items, isSure),
            ("append" or "add" or "insert", [.., Expr item]) => AddItem(item, isSure),
            ("remove" or "discard", [Expr item]) => AddItem(item, isSure, removes: true),
            ("sort" or "reverse" or "copy" or "index" or "count", _) => true,
            _ => false,
        };
    }

    private bool AddItem(Expr item, bool isSure, bool removes = false)
    {
        if (item is not Expr.Constant { Value: PyStr name } text)
            return false;
        Strings.Add(text);
        Steps.Add(new ExportStep(name.Value, isSure, removes));
        return true;
    }

    /// <summary>Adds the items of a list, and tells whether all of them are known.</summary>
    private bool Add(Expr items, bool isSure, ExportStep[]? earlier = null)
    {
        bool isKnown = true;
        for (var pending = new Stack<Expr>([items]); pending.Count > 0;)
        {
            Expr node = pending.Pop();
            switch (node)
            {
                case Expr.List or Expr.Tuple or Expr.Set:
                    foreach (Expr item in node.IterChildNodes<Expr>())
                    {
                        if (item is Expr.Starred starred)
                            pending.Push(starred.Value);
                        else
                            isKnown &= AddItem(item, isSure);
                    }

                    break;
                case Expr.BinOp { Op: Operator.Add or Operator.BitOr } sum:
                    pending.Push(sum.Right);
                    pending.Push(sum.Left);
                    break;
                case Expr.Call { Func: Expr.Name function, Args: [Expr inner] } when _model.GetQualifiedName(function)
                    is "builtins.list" or "builtins.tuple" or "builtins.sorted" or "builtins.set"
                    or "builtins.frozenset":
                    pending.Push(inner);
                    break;
                case Expr.Call { Func: Expr.Attribute { Attr: "copy" } method, Args: [] }:
                    pending.Push(method.Value);
                    break;
                case Expr.Subscript { Slice: Expr.Slice { Lower: null, Upper: null, Step: null } } copy:
                    pending.Push(copy.Value);
                    break;
                case Expr.Call
                {
                    Func: Expr.Attribute
                    {
                        Attr: "split",
                        Value: Expr.Constant { Value: PyStr } text
                    }
                } call:
                    isKnown &= AddSplit(text, call, isSure);
                    break;
                case Expr.Name name when _model.GetVariable(name) == _list:
                    _understood.Add(name);
                    Steps.AddRange(isSure ? earlier ?? [] : []);
                    break;
                default:
                    isKnown &= AddNamed(node, isSure, pending);
                    break;
            }
        }

        return isKnown;
    }

    private bool AddSplit(Expr.Constant text, Expr.Call call, bool isSure)
    {
        string value = ((PyStr)text.Value).Value;
        string[]? names = call switch
        {
            { Args: [], Keywords: [] } => value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
            { Args: [Expr.Constant { Value: PyStr by }], Keywords: [] } =>
                value.Split([by.Value], StringSplitOptions.None),
            _ => null,
        };
        Strings.Add(text);
        Steps.AddRange((names ?? []).Select(name => new ExportStep(name, isSure)));
        return names is not null;
    }

    /// <summary>Adds another module's list, or one of this module that is assigned once and never changed.</summary>
    private bool AddNamed(Expr node, bool isSure, Stack<Expr> pending)
    {
        if (Dotted.Split(node) is not (Expr.Name root, string attributes))
            return false;
        Reach reach = _model.GetReach(root);
        if (reach.Bindings is [{ Import: { } import }])
            Steps.Add(new ExportStep(attributes, isSure, From: ImportTarget.Of(import)));
        else if (reach.Bindings is [] && attributes.Length > 0)
            Steps.Add(new ExportStep(attributes, isSure, From: new ImportTarget(1, root.Id, "")));
        else if (reach.Bindings is [{ Value: { } value }] && _understood.Add(value) && Constants.Evaluate(node).IsKnown)
            pending.Push(value);
        else
            return false;
        return true;
    }
}
