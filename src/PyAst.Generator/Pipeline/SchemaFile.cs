using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PyAst.Generator.Checking;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>An ASDL type that stands for a C# type. <c>Type</c> is null until, and unless, that is found.</summary>
internal sealed record TypeBinding(string AsdlName, string TypeText, FieldType? Type = null);

/// <summary>A file's modules, read together with its settings.</summary>
internal sealed record SchemaFile(string Path, EquatableArray<Schema> Modules, EquatableArray<Problem> Problems)
{
    private const int MaxLength = 1 << 20;

    /// <summary>The setting if <see cref="HasOwnNamespace"/>, or else the project's, which may be empty.</summary>
    public string Namespace { get; init; } = "";

    public bool HasOwnNamespace { get; init; }

    public bool IsPublic { get; init; }

    public EquatableArray<TypeBinding> Bindings { get; init; }

    /// <summary>The names of the schemas from which to generate mappers.</summary>
    public EquatableArray<string> MapsFrom { get; init; }

    public static SchemaFile Read(AdditionalText file, Settings settings, CancellationToken cancel)
    {
        var problems = new ProblemList();
        SourceText? text = file.GetText(cancel);
        if (text is not { Length: <= MaxLength })
        {
            string reason = text is null ? "cannot be read as text" : $"is over 1 MB ({MaxLength} characters)";
            problems.Add(Rules.Unreadable, new AsdlPlace(file.Path), $"The schema {reason}");
        }
        else if (ModuleParser.Parse(text.ToString(), file.Path, problems) is { Count: > 0 } parsed)
        {
            var reader = new SettingsReader(SchemaChecker.DistinctModules(parsed, problems), problems);
            EquatableArray<TypeBinding> bindings = reader.ReadBindings(settings.Types);
            EquatableArray<Schema> modules = reader.MarkNullableItems(settings.NullableItems);
            string? @namespace = reader.ReadNamespace(settings.Namespace);
            bool isPublic = reader.ReadIsPublic(settings.Accessibility);
            return new SchemaFile(file.Path, modules, problems.All)
            {
                Namespace = @namespace ?? SettingsReader.ReadRootNamespace(settings.RootNamespace),
                HasOwnNamespace = @namespace is not null,
                IsPublic = isPublic,
                Bindings = bindings,
                MapsFrom = Settings.Split(settings.MapsFrom).Distinct().ToEquatable(),
            };
        }
        return new SchemaFile(file.Path, default, problems.All);
    }
}
