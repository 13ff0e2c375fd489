namespace PyAst.Analysis.Auditing;

/// <summary>Lists all that a file reaches for, so that a list of what is allowed can be checked in one loop.</summary>
/// <remarks>
/// It lists where things are got, not where they are called: <c>sorted(a, key=eval)</c> and <c>@exec</c> call what they
/// only name. It trusts no account of which code runs, since the code can bend that.
/// </remarks>
public sealed class Audit
{
    private readonly SemanticModel _model;
    private readonly List<Access> _found = [];

    private Audit(SemanticModel model) => _model = model;

    /// <summary>Every import, global and attribute that a file may reach for, by line.</summary>
    /// <exception cref="PythonSyntaxException">
    /// The file has an error, so its tree may lack some of its code.
    /// </exception>
    public static IReadOnlyList<Access> Of(ParsedSource file)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (file.Errors is [var error, ..])
            throw new PythonSyntaxException(error);

        var audit = new Audit(SemanticModel.For(file.Root));
        if (file.DeclaredEncoding is { } encoding)
            audit.Add(AccessKind.Encoding, encoding, file.Root);
        foreach (ImportedName import in audit._model.Imports)
            audit.Add(AccessKind.Import, import.QualifiedName, import.Alias);
        foreach (Variable variable in audit._model.Variables)
            audit.AddSpecialBindings(variable);
        foreach (PythonNode node in file.Root.Walk())
            audit.AddNode(node);
        return [.. audit._found.OrderBy(access => (access.Lineno, access.Node.GetRange().ColOffset))];
    }

    private static bool IsSpecial(string name) => name is ['_', '_', _, .., '_', '_'];

    /// <summary>Outside a function, a name that is not bound at that moment finds the built-in.</summary>
    private static bool MayBeOuter(Variable variable) =>
        variable.Scope.Kind is ScopeKind.Module or ScopeKind.Class
        && (variable.Kind != VariableKind.Defined || SemanticModel.IsBuiltIn(variable.Name)
            || IsSpecial(variable.Name));

    private void AddNode(PythonNode node)
    {
        switch (node)
        {
            case Expr.Name { Ctx: ExprContext.Load } name:
                AddRead(name);
                break;
            case Expr.Attribute attribute:
                AddAttribute(
                    attribute.Ctx == ExprContext.Load ? AccessKind.Attribute : AccessKind.AttributeWrite,
                    attribute.Attr,
                    attribute);
                break;
            case Stmt.AugAssign { Target: Expr.Name name }:
                AddRead(name);
                break;
            case Stmt.AugAssign { Target: Expr.Attribute attribute }:
                AddAttribute(AccessKind.Attribute, attribute.Attr, attribute);
                break;
            case Pattern.MatchClass pattern:
                // Python does not mangle these.
                foreach (string keyword in pattern.KwdAttrs)
                    Add(AccessKind.Attribute, keyword, pattern);
                if (pattern.Patterns.Length > 0 && !MatchesItself(pattern))
                    Add(AccessKind.Attribute, "__match_args__", pattern);
                break;
        }
    }

    /// <summary>Any other class names the attributes that its positional patterns read, with any strings.</summary>
    private bool MatchesItself(Pattern.MatchClass pattern) =>
        _model.GetVariable(pattern.Cls) is
        {
            Kind: VariableKind.BuiltIn,
            Name: "bool" or "bytearray" or "bytes" or "dict" or "float" or "frozenset" or "int" or "list" or "set"
                or "str" or "tuple",
        };

    private void AddRead(Expr.Name name)
    {
        if (_model.GetVariable(name) is { } variable && MayBeOuter(variable))
            Add(AccessKind.Global, variable.Name, name);
    }

    private void AddSpecialBindings(Variable variable)
    {
        if (!IsSpecial(variable.Name) || !MayBeOuter(variable))
            return;
        AccessKind kind = variable.Scope.Kind == ScopeKind.Class ? AccessKind.AttributeWrite : AccessKind.Global;
        foreach (Binding binding in variable.Bindings)
            Add(kind, variable.Name, binding.Node);
    }

    private void AddAttribute(AccessKind kind, string name, PythonNode node) =>
        Add(kind, Scopes.Mangler.IsPrivate(name) ? _model.GetScope(node).Mangler?.Mangle(name) ?? name : name, node);

    private void Add(AccessKind kind, string name, PythonNode node) => _found.Add(new Access(kind, name, node));
}
