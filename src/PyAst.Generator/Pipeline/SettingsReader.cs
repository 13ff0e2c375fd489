using Microsoft.CodeAnalysis.CSharp;
using PyAst.Generator.Checking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>Makes sense of a file's settings. A bad one is reported at its first module, and then ignored.</summary>
internal sealed class SettingsReader(List<Schema> modules, ProblemList problems)
{
    private const int MaxNamespaceLength = 200;

    /// <summary>A project's name need not be a namespace: 'my-app' becomes 'my_app', as in the templates.</summary>
    public static string ReadRootNamespace(string setting) =>
        string.Join(".", setting.Split('.').Where(part => part.Length > 0).Select(Sanitize).Select(Identifiers.Escape));

    public string? ReadNamespace(string setting)
    {
        string[] parts = [.. setting.Split('.').Select(part => part.TrimStart('@'))];
        if (setting.Length <= MaxNamespaceLength && parts.All(IsName))
            return string.Join(".", parts.Select(Identifiers.Escape));
        if (setting.Length > 0)
            Report($"The Namespace '{setting}' is not a C# namespace");
        return null;
    }

    public bool ReadIsPublic(string setting)
    {
        if (setting.Equals("internal", StringComparison.OrdinalIgnoreCase))
            return false;
        if (setting.Length > 0 && !setting.Equals("public", StringComparison.OrdinalIgnoreCase))
            Report($"The Accessibility is '{setting}', but must be 'public' or 'internal'");
        return true;
    }

    public EquatableArray<TypeBinding> ReadBindings(string setting)
    {
        HashSet<string> defined = [.. modules.SelectMany(module => module.Types).Select(type => type.Name)];
        HashSet<string> bound = [];
        List<TypeBinding> bindings = [];
        foreach (string entry in Settings.Split(setting))
        {
            string[] sides = [.. entry.Split('=').Select(side => side.Trim())];
            if (sides is not [{ Length: > 0 } name, { Length: > 0 } type])
                Report($"'{entry}' in Types is not of the form 'asdl_type=CSharpType'");
            else if (defined.Contains(name))
                Report($"Types binds '{name}', which the schema defines");
            else if (!bound.Add(name))
                Report($"Types binds '{name}' twice");
            else
                bindings.Add(new TypeBinding(name, type));
        }
        return bindings.ToEquatable();
    }

    public EquatableArray<Schema> MarkNullableItems(string setting)
    {
        HashSet<string> marked = [.. Settings.Split(setting)], sequences = [];
        EquatableArray<Schema> result = modules.Select(MarkModule).ToEquatable();
        foreach (string name in marked.Where(name => !sequences.Contains(name) && !problems.IsFull))
            Report($"'{name}' in NullableItems is not a field with '*'{Misspellings.Suggest(name, sequences)}");
        return result;

        Schema MarkModule(Schema module) => module with
        {
            Types = module.Types
                .Select(type => type with { Constructors = type.Constructors.Select(MarkFields).ToEquatable() })
                .Select(type => module.Name == "Python" ? PythonHabits.MarkHiddenNulls(type) : type)
                .ToEquatable(),
        };

        Constructor MarkFields(Constructor constructor) => constructor with
        {
            Fields = constructor.Fields.Select(field =>
            {
                string name = $"{constructor.Name}.{field.Name}";
                if (field.IsSequence)
                    sequences.Add(name);
                return field.IsSequence && marked.Contains(name) ? field with { IsOptional = true } : field;
            }).ToEquatable(),
        };
    }

    private static bool IsName(string part) => SyntaxFacts.IsValidIdentifier(part) && part.All(IsNamePart);

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static string Sanitize(string part) =>
        (char.IsDigit(part[0]) ? "_" : "") + string.Concat(part.Select(c => IsNamePart(c) ? c : '_'));

    private void Report(string message) => problems.Add(Rules.BadSetting, modules[0].Place, message);
}
