using PyAst.Analysis;
using PyAst.Projects.Exports;

namespace PyAst.Projects.Refactoring.Renaming;

/// <summary>Decides which occurrences of one variable that has the old name get the new one.</summary>
/// <remarks>
/// One variable may hold several things in turn, as after <c>from a import f</c> and then <c>def f</c>. So its bindings
/// and stars are sorted into webs: two are in one web if a read, or the end of the module, may see either. A web is
/// renamed whole or not at all, and an import in one that is not keeps the old name by <c>as</c>.
/// </remarks>
internal sealed class VariableRename
{
    private static readonly object End = new(), ModuleOfExample = new();

    private readonly Dictionary<object, object> _joined = [];
    private readonly Dictionary<object, Wish> _wishes = [];
    private readonly Dictionary<Expr, object> _reads = [];
    private readonly NamesInFile _names;
    private readonly RenamedGlobal _target;
    private readonly Variable _variable;
    private readonly ImportedName[] _stars;

    public VariableRename(NamesInFile names, RenamedGlobal target, Variable variable)
    {
        (_names, _target, _variable) = (names, target, variable);
        bool isGlobal = variable.Scope.Parent is null;
        bool MayBind(ImportedName each) => each.IsStar && names.StarBinds(each, variable.Name) != Certainty.No;
        _stars = isGlobal ? [.. names.Model.Imports.Where(MayBind)] : [];
        foreach (Reference read in variable.References.Where(static each => each.Kind != ReferenceKind.Export))
            JoinAt(read);
        foreach (Binding binding in variable.Bindings)
        {
            if (binding.Kind == BindingKind.Deletion)
                Join(binding, Sources(names.Model.GetReach((Expr.Name)binding.Node)));
            else if (binding.Kind == BindingKind.AugmentedAssignment
                && _reads.TryGetValue((Expr)binding.Node, out object? read))
                Join(binding, [read]);
            else if (binding.Kind == BindingKind.Annotation || variable.Declarations.Count > 0
                || names.Module.Kind == FileKind.Stub)
                Join(binding, binding.Kind == BindingKind.Annotation || binding == variable.Bindings[0] ? All : []);
        }

        if (isGlobal && !names.IsExample)
        {
            Reach last = names.Narrow(names.Model.GetReachAtEnd(variable));
            Join(End,
                last.Bindings.Count > 0 ? Sources(last) : [.. last.Stars, .. variable.Bindings.Where(IsOnlyDeclared)]);
            Add(End, target.IsCarriedBy(names.Module) ? Wish.None : Wish.Stays);
        }

        foreach (Binding binding in variable.Bindings)
            Add(binding, WishOf(binding));
        foreach (ImportedName star in _stars)
            Add(star, names.ModuleOf(star) is not { } source ? Wish.None : target.IsCarriedBy(source)
                ? Wish.Arrives : Wish.Stays);
        Add(ModuleOfExample, target.IsCarriedBy(names.Module) ? Wish.Arrives : Wish.Stays);
    }

    /// <summary>What a binding or a star asks of its web.</summary>
    [Flags]
    private enum Wish
    {
        None = 0,

        /// <summary>It imports the global by name, and can give it either name.</summary>
        Follows = 1,

        /// <summary>It is a star that brings the global, under the new name only.</summary>
        Arrives = 2,

        /// <summary>It binds something else.</summary>
        Stays = 4,

        /// <summary>It is the definition.</summary>
        Defines = 8,
    }

    /// <summary>Whether what the module has in the end is renamed.</summary>
    public bool RenamesEnd => IsRenamed(End);

    /// <summary>Whether the variable is renamed anywhere.</summary>
    public bool RenamesAny => All.Any(IsRenamed) || _reads.Values.Any(IsRenamed);

    /// <summary>The stars that bring the global to a web that is renamed, or may bring something else to one.</summary>
    public IEnumerable<ImportedName> StarsInUse =>
        _stars.Where(star => IsRenamed(star) && _reads.Values.Append(End).Any(read => RootOf(read) == RootOf(star)));

    private IEnumerable<object> All => [.. _variable.Bindings, .. _stars];

    public bool Renames(Binding binding) => IsRenamed(binding);

    /// <summary>Whether a name in code, or each in a quoted annotation, is renamed.</summary>
    public bool Renames(Expr read) => _reads.TryGetValue(read, out object? web) && IsRenamed(web);

    private bool IsRenamed(object member) => _wishes.TryGetValue(RootOf(member), out Wish wish)
        && ((wish & Wish.Defines) != 0 || (wish != Wish.None && (wish & Wish.Stays) == 0));

    private bool IsOnlyDeclared(Binding binding) =>
        _names.Module.Kind == FileKind.Stub || !_names.Model.IsReachable(binding.Statement ?? binding.Node);

    private Wish WishOf(Binding binding)
    {
        if (binding.Import is { Statement: Stmt.ImportFrom } import && import.Alias.Name == _target.OldName
            && _target.IsCarriedBy(_names.ModuleOf(import)) && _variable.Scope.Kind != ScopeKind.Class)
        {
            return Wish.Follows;
        }

        bool isHome = _variable.Scope.Parent is null && !_names.IsExample
            && (_names.Module == _target.Home || (_names.Module.Kind == FileKind.Stub && IsStubOfCarrier));
        return isHome && (binding.Import is null || _names.Module.Kind == FileKind.Stub) ? Wish.Defines
            : binding.Kind is BindingKind.Annotation or BindingKind.Deletion ? Wish.None
            : Wish.Stays;
    }

    private bool IsStubOfCarrier =>
        _names.Project.Table.Imported(_names.Module) != _names.Module && _target.IsCarriedBy(_names.Module);

    private void JoinAt(Reference read)
    {
        Reach reach = _names.Model.GetReach(read);
        bool isOrderless =
            _names.Module.Kind == FileKind.Stub || reach is { Bindings: [], MayBeUnbound: false, MayBeFromStar: false };

        // A class reads the global only until it has bound the name itself.
        if (reach.Bindings.All(each => each.Variable == _variable)
            && (isOrderless ? All : Sources(reach)).ToArray() is [object first, ..] sources)
            Join(_reads[read.Node] = first, sources);
    }

    private IEnumerable<object> Sources(Reach reach)
    {
        reach = _names.Narrow(reach);
        bool seesModule = _names.IsExample && reach.MayBeUnbound && _variable.Scope.Parent is null
            && _names.Project.Exports.Has(_names.Module, _variable.Name) != Certainty.No;
        return [.. reach.Bindings, .. reach.Stars, .. seesModule ? [ModuleOfExample] : (object[])[]];
    }

    private void Join(object member, IEnumerable<object> others)
    {
        foreach (object other in others)
        {
            if (RootOf(other) is var root && root != RootOf(member))
                _joined[root] = RootOf(member);
        }
    }

    private object RootOf(object member)
    {
        object root = member;
        while (_joined.TryGetValue(root, out object? next))
            root = next;
        while (member != root)
        {
            object next = _joined[member];
            _joined[member] = root;
            member = next;
        }

        return root;
    }

    private void Add(object member, Wish wish) =>
        _wishes[RootOf(member)] = wish | (_wishes.TryGetValue(RootOf(member), out Wish others) ? others : Wish.None);
}
