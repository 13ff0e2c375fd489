using Microsoft.CodeAnalysis.CSharp;
using PyAst.Generator.Checking;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>Makes sense of a schema's settings. A bad one is reported at the module's name, and then ignored.</summary>
internal sealed class SettingsReader(Schema schema, ProblemList problems)
{
    private const int MaxNamespaceLength = 200;

    public string ReadNamespace(string setting, string rootNamespace)
    {
        string[] parts = [.. setting.Split('.').Select(part => part.TrimStart('@'))];
        if (setting.Length <= MaxNamespaceLength && parts.All(IsName))
            return string.Join(".", parts.Select(Identifiers.Escape));
        if (setting.Length > 0)
            Report($"The Namespace '{setting}' is not a C# namespace");

        // A project's name need not be a namespace: 'my-app' becomes 'my_app', as in the templates.
        IEnumerable<string> root = rootNamespace.Split('.').Where(part => part.Length > 0).Select(Sanitize);
        return string.Join(".", root.Append(Identifiers.Pascal(schema.Name)).Select(Identifiers.Escape));
    }

    public bool ReadIsPublic(string setting)
    {
        if (setting.Equals("internal", StringComparison.OrdinalIgnoreCase))
            return false;
        if (setting.Length > 0 && !setting.Equals("public", StringComparison.OrdinalIgnoreCase))
            Report($"The Accessibility is '{setting}', but must be 'public' or 'internal'");
        return true;
    }

    public EquatableArray<Binding> ReadBindings(string setting)
    {
        HashSet<string> defined = [.. schema.Types.Select(type => type.Name)];
        HashSet<string> bound = [];
        List<Binding> bindings = [];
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
                bindings.Add(new Binding(name, type));
        }
        return bindings.ToEquatable();
    }

    public Schema MarkNullableItems(string setting)
    {
        HashSet<string> marked = [.. Settings.Split(setting)];
        if (marked.Count == 0)
            return schema;

        HashSet<string> sequences = [];
        Schema result = schema with
        {
            Types = schema.Types
                .Select(type => type with { Constructors = type.Constructors.Select(Mark).ToEquatable() })
                .ToEquatable(),
        };
        foreach (string name in marked.Where(name => !sequences.Contains(name) && !problems.IsFull))
            Report($"'{name}' in NullableItems is not a field with '*'{Spelling.Suggest(name, sequences)}");
        return result;

        Constructor Mark(Constructor constructor) => constructor with
        {
            Fields = constructor.Fields.Select(field =>
            {
                string name = $"{constructor.Name}.{field.Name}";
                return field.IsSequence && sequences.Add(name) && marked.Contains(name)
                    ? field with { IsOptional = true }
                    : field;
            }).ToEquatable(),
        };
    }

    private static bool IsName(string part) => SyntaxFacts.IsValidIdentifier(part) && part.All(IsNamePart);

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static string Sanitize(string part) =>
        (char.IsDigit(part[0]) ? "_" : "") + string.Concat(part.Select(c => IsNamePart(c) ? c : '_'));

    private void Report(string message) => problems.Add(Rules.BadSetting, schema.Place, message);
}
