using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Code that is given a definition as it is made, and may store it: a route, a command or a plug-in.</summary>
internal static class Registration
{
    /// <summary>A global's first decorator that is not known only to wrap it.</summary>
    public static Expr? FindDecorator(NamesInFile names, string name) => names.Model.Module.Lookup(name).Bindings
        .SelectMany(static each =>
            (each.Node as IFunctionDef)?.DecoratorList ?? (each.Node as Stmt.ClassDef)?.DecoratorList ?? [])
        .Select(static each => each is Expr.Call call ? call.Func : each)
        .FirstOrDefault(each => !OnlyWraps(names.Resolve(each).Definition));

    /// <summary>That decorator, or else the class itself if a base or a metaclass of the project has a hook.</summary>
    public static PythonNode? Find(NamesInFile names, string name) => FindDecorator(names, name)
        ?? (names.Model.Module.Lookup(name).Bindings is [{ Node: Stmt.ClassDef type }, ..]
            && ClassHooks.Exist(names.Project, new Definition(DefinitionKind.Class, names.Module, name))
                ? (PythonNode)type
                : null);

    private static bool OnlyWraps(Definition? decorator) =>
        decorator is { Kind: DefinitionKind.Outside, Name: var name }
        && Dotted.SplitLast(name).Last != "register"
        && Dotted.SplitFirst(name).First is var package
        && (StandardModules.Has(package) || package is "typing_extensions" or "attr" or "attrs");
}
