using PyAst.Projects.Modules;

namespace PyAst.Projects;

/// <summary>What a <see cref="Definition"/> is.</summary>
public enum DefinitionKind
{
    /// <summary>A module or package of the project.</summary>
    Module,

    /// <summary>A module's <c>def</c>.</summary>
    Function,

    /// <summary>A module's <c>class</c>.</summary>
    Class,

    /// <summary>A global that its module binds in any other way but by import.</summary>
    Variable,

    /// <summary>A variable of a function or a class, which no import can reach.</summary>
    Local,

    /// <summary>Something that the project does not hold, such as <c>os.path.join</c> or <c>builtins.len</c>.</summary>
    Outside,
}

/// <summary>Where a chain of imports ends.</summary>
/// <param name="Kind">What is there.</param>
/// <param name="Module">The module that it is, or that defines it; null for one outside the project.</param>
/// <param name="Name">Its name in that module; empty for a module, and the full name for one outside.</param>
public sealed record Definition(DefinitionKind Kind, ProjectModule? Module, string Name)
{
    /// <summary>The line that defines it, from 1; 0 for a module, and for one outside the project.</summary>
    public int Line { get; init; }

    /// <summary>The attributes that are read from it, which only types could follow: <c>items.append</c>.</summary>
    public string Attributes { get; init; } = "";

    /// <summary>Its full name, with any attributes: <c>shop.cart.total</c>.</summary>
    public override string ToString() => Dotted.Join(Dotted.Join(Module?.FullName ?? "", Name), Attributes);

    internal static Definition OfGlobal(ProjectModule module, string name, Analysis.BindingKind kind, int line) => new(
        kind switch
        {
            Analysis.BindingKind.Function => DefinitionKind.Function,
            Analysis.BindingKind.Class => DefinitionKind.Class,
            _ => DefinitionKind.Variable,
        },
        module,
        name)
    {
        Line = line,
    };

    /// <summary>Whether two are the same variable, by whichever of its bindings, with nothing read from it.</summary>
    internal bool Is(Definition other) => Module == other.Module && Name == other.Name && Attributes == other.Attributes
        && (Kind == DefinitionKind.Local) == (other.Kind == DefinitionKind.Local);
}
