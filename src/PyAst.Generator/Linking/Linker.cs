using PyAst.Generator.Checking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Linking;

/// <summary>Makes one schema of modules that import each other, and reports the types that none of them has.</summary>
internal sealed class Linker
{
    private readonly ProblemList _problems;

    /// <summary>The types that every module may use: those that are built in or bound.</summary>
    private readonly HashSet<string> _common;

    /// <summary>For each module, the name in the whole schema of each type that it declares.</summary>
    private readonly Dictionary<Module, Dictionary<string, string>> _names = [];

    /// <summary>The first module to have each C# name of a class of node.</summary>
    private readonly Dictionary<string, Module> _classOwners = [];

    private Linker(IEnumerable<string> boundTypes, ProblemList problems)
    {
        _problems = problems;
        _common = [.. boundTypes, .. BuiltInTypes.Names];
    }

    /// <summary>Joins modules under the name of the first.</summary>
    public static Schema Link(List<Module> modules, IEnumerable<string> boundTypes, ProblemList problems)
    {
        var linker = new Linker(boundTypes, problems);
        Module[] visible = [.. modules.Union(modules.SelectMany(module => module.Imports.Values).OfType<Module>())];
        EquatableArray<string> primitives = visible.SelectMany(each => each.Schema.Primitives).Distinct().ToEquatable();
        linker.NameTypes(visible, primitives);
        return modules[0].Schema with
        {
            Types = modules.SelectMany(module => module.Schema.Types.Select(type => linker.Link(type, module)))
                .ToEquatable(),
            Primitives = primitives,
            Imports = default,
        };
    }

    /// <summary>A type keeps its name, unless that means something else in another module.</summary>
    private void NameTypes(Module[] modules, IEnumerable<string> primitives)
    {
        HashSet<string> shared = modules.Length > 1 ? [.. _common, .. primitives] : [], taken = [];
        foreach (Module module in modules)
        {
            Dictionary<string, string> names = _names[module] = module.Schema.Primitives.Distinct()
                .ToDictionary(name => name);
            foreach (string name in module.Schema.Types.Select(type => type.Name))
            {
                bool clashes = shared.Contains(name) || taken.Contains(Identifiers.Pascal(name));
                names[name] = clashes ? $"{module.Schema.Name}_{name}" : name;
            }
            taken.UnionWith(module.Schema.Types.Select(type => Identifiers.Pascal(names[type.Name])));
        }
    }

    private TypeDefinition Link(TypeDefinition type, Module module)
    {
        string name = _names[module][type.Name];
        return type with
        {
            Name = name,
            Module = module.Schema.Name,
            Attributes = Link(type.Attributes, module),
            Constructors = type.Constructors
                .Select(each => type.IsProduct ? each with { Name = name } : each)
                .Select(each => each with
                {
                    Fields = Link(each.Fields, module),
                    Prefix = type.IsEnum || Claim(each, module) ? "" : module.Schema.Name,
                })
                .ToEquatable(),
        };
    }

    private bool Claim(Constructor constructor, Module module)
    {
        string name = Identifiers.Pascal(constructor.Name);
        if (!_classOwners.TryGetValue(name, out Module? owner))
            _classOwners.Add(name, owner = module);
        return owner == module;
    }

    private EquatableArray<Field> Link(EquatableArray<Field> fields, Module module) =>
        fields.Select(field => field with { Type = Resolve(field, module) }).ToEquatable();

    private string Resolve(Field field, Module module)
    {
        if (field.Qualifier is null && _names[module].TryGetValue(field.Type, out string? own))
            return own;
        if (field.Qualifier is null)
            return _common.Contains(field.Type) ? field.Type : Undefined(field, () => AdviceOn(field.Type, module));

        if (!module.Imports.TryGetValue(field.Qualifier, out Module? home))
        {
            home = field.Qualifier == module.Schema.Name ? module : null;
            if (home is null)
                return Undefined(field, () => $"; write '(imports {field.Qualifier})' after the module's name");
        }
        if (home is null)
            return $"{field.Qualifier}_{field.Type}";
        return _names[home].TryGetValue(field.Type, out string? imported)
            ? imported
            : Undefined(field, () => Misspellings.Suggest(field.Type, _names[home].Keys));
    }

    private string AdviceOn(string type, Module module)
    {
        foreach (KeyValuePair<string, Module?> import in module.Imports)
        {
            if (import.Value is not null && _names[import.Value].ContainsKey(type))
                return $"; did you mean '{import.Key}.{type}'?";
        }
        return Misspellings.Suggest(type, _names[module].Keys.Concat(_common)) is { Length: > 0 } suggestion
            ? suggestion
            : "; define it, or bind it to a C# type with the Types setting";
    }

    /// <summary>Advice takes a search, so none is sought for an error that will not be shown.</summary>
    private string Undefined(Field field, Func<string> advice)
    {
        string written = field.Qualifier is null ? field.Type : $"{field.Qualifier}.{field.Type}";
        if (!_problems.IsFull)
            _problems.Add(Rules.UndefinedType, field.TypePlace, $"The type '{written}' is not defined{advice()}");
        return written.Replace('.', '_');
    }
}
