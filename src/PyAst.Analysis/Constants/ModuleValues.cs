using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Constants;

/// <summary>The values of a file and of the modules that its imports lead to. They share one budget.</summary>
internal sealed class ModuleValues
{
    /// <summary>How many imports are followed to find a module. It also ends a circle of them.</summary>
    private const int MostImports = 64;

    private readonly IOtherModules? _others;
    private readonly Dictionary<string, VariableValues?> _modules = [];
    private readonly Dictionary<(string, string), ConstantResult> _globals = [];

    public ModuleValues(SemanticModel model, Calculator calculator)
    {
        (_others, Calculator) = (model.Options.OtherModules, calculator);
        First = new VariableValues(model, this, null);
    }

    public Calculator Calculator { get; }

    public VariableValues First { get; }

    /// <summary>
    /// Follows a dotted name through modules. The rest starts with the first part that is no module, and is empty if
    /// all are. Null if it leaves the project.
    /// </summary>
    /// <param name="module">The start of the name that is surely a module.</param>
    /// <param name="dotted">The name.</param>
    public (string Module, string[] Parts)? Locate(string module, string dotted)
    {
        string[] rest = PartsAfter(module, dotted);
        for (int imports = 0; rest is [string name, ..];)
        {
            string[] more = [.. rest.Skip(1)];
            VariableValues? values = Open(module);
            Reach? reach = values?.Model.GetReachAtEnd(name).InProject();
            if (IsEmpty(reach) && HasSubmodule(module, name, more))
            {
                (module, rest) = ($"{module}.{name}", more);
            }
            else if (reach?.Only?.Import is { } import && imports++ < MostImports && LeadsToModule(import, module))
            {
                (module, rest) = (import.BoundName, more);
            }
            else
            {
                return values is null ? null : (module, rest);
            }
        }

        return (module, rest);
    }

    /// <summary>The value that another module's global has for those who import it.</summary>
    public ConstantResult ValueOf(string module, string name)
    {
        if (_globals.TryGetValue((module, name), out ConstantResult? known))
            return known;
        VariableValues values = Open(module)!;
        _globals[(module, name)] = values.Explain($"'{name}' depends on itself", null);
        return _globals[(module, name)] = StackGuard.HasRoom
            ? FindValue(values, module, name)
            : StackGuard.RunOnNewStack(() => FindValue(values, module, name));
    }

    private static bool IsEmpty(Reach? reach) => reach is null or { Bindings: [], MayBeFromStar: false };

    private static string[] PartsAfter(string module, string dotted) =>
        dotted[module.Length..].Split(['.'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A namespace package has no file, and shows only in the modules below it.</summary>
    private bool HasSubmodule(string module, string name, string[] more) => Enumerable.Range(0, more.Length + 1)
        .Take(MostImports)
        .Any(count => Open(string.Join(".", [module, name, .. more.Take(count)])) is not null);

    private bool LeadsToModule(ImportedName import, string importer) => import.Statement is Stmt.Import
        || (Open(import.BoundName) is not null
            && (import.Module == importer || IsEmpty(Open(import.Module)?.Model.GetReachAtEnd(import.Alias.Name))));

    private ConstantResult FindValue(VariableValues values, string module, string name)
    {
        SemanticModel model = values.Model;
        Reach reach = model.GetReachAtEnd(name);
        if (Open($"{module}.{name}") is not null && reach.Only?.Import?.Module != $"{module}.{name}")
            return values.Explain($"'{name}' is a module once something has imported it", reach.Only?.Node);

        // In a cycle of imports, a module is seen as it is at one of its own.
        if (reach.Variable.Bindings is [Binding first, .., Binding last]
            && model.Imports.FirstOrDefault(import => IsBetween(import, first, last)) is { } gap)
        {
            return values.Explain($"'{name}' has an earlier value at an import, which a cycle may see", gap.Alias);
        }

        return values.AtEnd(reach);
    }

    private bool IsBetween(ImportedName import, Binding first, Binding last) =>
        SourceOrder.Of(import.Alias) > SourceOrder.Of(first.Node)
            && SourceOrder.Of(import.Alias) < SourceOrder.Of(last.Node)
        && (Open(import.Module) ?? Open(import.QualifiedName)) is not null;

    private VariableValues? Open(string module)
    {
        if (_modules.TryGetValue(module, out VariableValues? known))
            return known;
        return _modules[module] = ModuleName.TryParse(module, out ModuleName? name) && _others?.Open(name) is { } file
            ? new VariableValues(file.Model, this, name)
            : null;
    }
}
