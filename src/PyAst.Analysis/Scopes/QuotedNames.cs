namespace PyAst.Analysis.Scopes;

/// <summary>Finds the references that stand in strings: in types, and in <c>__all__</c>.</summary>
internal sealed class QuotedNames(OccurrenceIndex index)
{
    private readonly Stack<Part> _pending = new();
    private readonly HashSet<Expr> _seen = [];
    private readonly Dictionary<Variable, string?[]> _meanings = [];

    public void FindIn(SymbolTable table)
    {
        foreach (Scope scope in table.Scopes)
        {
            if (scope.Kind == ScopeKind.Annotation)
                ReadTypes(Annotations.Of(scope.Node), scope);
        }

        Variable exports = table.Global("__all__");
        foreach (Binding binding in exports.BindingList ?? [])
            ReadExports(binding.Value ?? (binding.Statement as Stmt.AugAssign)?.Value, table);

        // Other such strings are found only by walking the tree, which most files can be spared.
        bool usesTyping = index.Imports.Exists(import => IsTyping(import.Module) || IsCollections(import.Module))
            || table.HasGenericInCode;
        if (!usesTyping && exports.ReferenceList is null)
            return;
        foreach (PythonNode node in Ast.Walk(table.Module.Node))
        {
            if (node is Expr.Call { Func: Expr.Attribute { Value: Expr.Name list } method, Args: [.., Expr last] }
                && method.Attr is "append" or "extend" or "insert" or "remove" && index.VariableOf(list) == exports)
            {
                ReadExports(last, table);
            }
            else if (usesTyping)
            {
                ReadTypingUse(node);
            }
        }
    }

    private static bool IsTyping(string module) => module is "typing" or "typing_extensions";

    private static bool IsCollections(string module) => module is "collections" or "collections.abc";

    /// <summary>Whether a class outside <c>typing</c> takes types in brackets.</summary>
    private static bool IsGeneric(string name) => name.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal)
        ? BuiltIns.IsGeneric(name[BuiltIns.Prefix.Length..])
        : name.StartsWith("collections.abc.", StringComparison.Ordinal) || name is "collections.deque"
            or "collections.defaultdict" or "collections.OrderedDict" or "collections.Counter"
            or "collections.ChainMap";

    /// <summary>The arguments of a function of <c>typing</c> that are types.</summary>
    private static IEnumerable<Expr?> TypesAmong(Expr.Call call, string? function)
    {
        Expr[] args = call.Args ?? [];
        IEnumerable<Expr?> Named(Func<string?, bool> takes) =>
            (call.Keywords ?? []).Where(keyword => takes(keyword?.Arg)).Select(keyword => keyword?.Value);
        return function switch
        {
            "cast" => args.Take(1).Concat(Named(name => name == "typ")),
            "assert_type" or "NewType" or "TypeAliasType" => args.Skip(1),
            "TypeVar" or "ParamSpec" or "TypeVarTuple" =>
                args.Skip(1).Concat(Named(name => name is "bound" or "default")),
            "TypedDict" when args is [_, Expr.Dict fields, ..] => fields.Values ?? [],
            "NamedTuple" when args is [_, Expr.List or Expr.Tuple, ..] =>
                args[1].IterChildNodes<Expr.Tuple>().Select(field => field.Elts?.ElementAtOrDefault(1)),
            "TypedDict" or "NamedTuple" => Named(name => name is not null),
            _ => [],
        };
    }

    private void ReadTypingUse(PythonNode node)
    {
        if (node is Expr.Subscript { Ctx: ExprContext.Load, Slice: not (Expr.Name or Expr.Slice) } alias
            && Occurrences.RootOf(alias.Value, out string attributes) is { } start
            && index.ReferenceOf(start) is { } use && MeaningsOf(use.Variable) is [_, ..] names
            && Array.TrueForAll(names, name => name is not null && IsGeneric(name + attributes)))
        {
            ReadTypes([alias], use.Scope);
        }

        Expr? head = node switch
        {
            Expr.Call call => call.Func,
            Expr.Subscript { Ctx: ExprContext.Load } subscript => subscript.Value,
            Stmt.AnnAssign assign => assign.Annotation,
            _ => null,
        };
        if (ShortRootOf(head) is not { } root || index.ReferenceOf(root) is not { } read
            || TypingMember(head!, read.Variable) is not { } member)
        {
            return;
        }

        ReadTypes(
            node switch
            {
                Expr.Call call => TypesAmong(call, member),
                Stmt.AnnAssign assign => member == "TypeAlias" ? [assign.Value] : [],
                _ => [(Expr)node],
            },
            read.Scope);
    }

    private static Expr.Name? ShortRootOf(Expr? node) =>
        (node is Expr.Attribute access ? access.Value : node) as Expr.Name;

    /// <summary>
    /// Which member of <c>typing</c> a name, or a name with one attribute, is under any of its imports.
    /// </summary>
    private string? TypingMember(Expr node, Variable root)
    {
        if (root.BindingList is null)
            return null;
        foreach (string? name in MeaningsOf(root))
        {
            if (node is Expr.Attribute access && name is not null && IsTyping(name))
                return access.Attr;
            if (node is Expr.Name && name?.IndexOf('.') is > 0 and int dot && IsTyping(name[..dot]))
                return name[(dot + 1)..];
        }

        return null;
    }

    private string?[] MeaningsOf(Variable variable) => _meanings.TryGetValue(variable, out string?[]? known)
        ? known
        : _meanings[variable] = [.. QualifiedNames.OfBindings(variable).Distinct()];

    private void ReadTypes(IEnumerable<Expr?> types, Scope scope)
    {
        foreach (Expr? type in types)
            Push(type, null);
        while (_pending.Count > 0)
        {
            (Expr node, Quote? quote) = _pending.Pop();
            switch (node)
            {
                case Expr.Constant { Value: PyStr text } constant when QuotedType.Parse(text.Value) is { } tree:
                    var inner = new Quote(constant, quote);
                    index.QuotedTypes[constant] = (tree, inner);
                    Push(tree, inner);
                    break;
                case Expr.Name name when quote is not null:
                    Variable variable = scope.LookupStored(name.Id);
                    var read = new Reference(ReferenceKind.StringAnnotation, quote.Outermost, scope, variable)
                    {
                        InString = (name, quote),
                    };
                    index.Add(read, name);
                    break;
                case Expr.Subscript subscript:
                    PushSubscript(subscript, quote, scope);
                    break;
                case Expr.Tuple or Expr.List or Expr.Starred or Expr.BinOp { Op: Operator.BitOr }:
                    foreach (Expr child in node.IterChildNodes<Expr>())
                        Push(child, quote);
                    break;
                default:
                    PushNames(node, quote);
                    break;
            }
        }
    }

    private void PushSubscript(Expr.Subscript subscript, Quote? quote, Scope scope)
    {
        Push(subscript.Value, quote);

        // The spelling counts too, as these two are often passed on by a project's own module.
        string? form = ShortRootOf(subscript.Value) is { Id: not null } root
            ? TypingMember(subscript.Value, scope.LookupStored(root.Id))
            : null;
        form ??= (subscript.Value as Expr.Attribute)?.Attr ?? (subscript.Value as Expr.Name)?.Id;
        if (form == "Literal")
        {
            PushNames(subscript.Slice, quote);
        }
        else if (form == "Annotated" && subscript.Slice is Expr.Tuple { Elts: [Expr type, ..] items })
        {
            Push(type, quote);
            foreach (Expr item in items.Skip(1))
                PushNames(item, quote);
        }
        else
        {
            Push(subscript.Slice, quote);
        }
    }

    /// <summary>Takes the names in code that is no type, and so not its strings, if it stands in a string.</summary>
    private void PushNames(Expr node, Quote? quote)
    {
        if (quote is null)
            return;
        SymbolTable inner = SemanticModel.For(node).Table;
        for (int at = 0; at < inner.Reads.Count; at++)
        {
            if (inner.Reads[at].Symbol.Variable.Scope == inner.Module)
                Push(inner.Reads[at].Node, quote);
        }
    }

    private void Push(Expr? node, Quote? quote)
    {
        if (node is not null && (quote is not null || (node is not Expr.Name && _seen.Add(node))))
            _pending.Push(new Part(node, quote));
    }

    private void ReadExports(Expr? value, SymbolTable table)
    {
        for (Push(value, null); _pending.Count > 0;)
        {
            Expr node = _pending.Pop().Node;
            if (node is Expr.Constant { Value: PyStr name })
            {
                index.Add(new Reference(ReferenceKind.Export, node, table.Module, table.Global(name.Value)));
            }
            else if (node is Expr.List or Expr.Tuple or Expr.Set or Expr.Starred or Expr.BinOp { Op: Operator.Add })
            {
                foreach (Expr child in node.IterChildNodes<Expr>())
                    Push(child, null);
            }
        }
    }

    /// <summary>Part of a type, and the string that it was parsed from, if any.</summary>
    private readonly record struct Part(Expr Node, Quote? Quote);
}
