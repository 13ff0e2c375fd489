using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PyAst.Generator.Checking;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>An ASDL type that stands for a C# type. <c>Type</c> is null until, and unless, that is found.</summary>
internal sealed record Binding(string AsdlName, string TypeText, FieldType? Type = null);

/// <summary>A schema file, read and checked together with its settings.</summary>
internal sealed record SchemaFile(string Path, Schema? Schema, EquatableArray<Problem> Problems)
{
    private const int MaxLength = 1 << 20;

    public string Namespace { get; init; } = "";

    public bool HasOwnNamespace { get; init; }

    public bool IsPublic { get; init; }

    public EquatableArray<Binding> Bindings { get; init; }

    public static SchemaFile Read(AdditionalText file, Settings settings, CancellationToken cancel)
    {
        var problems = new ProblemList();
        SourceText? text = file.GetText(cancel);
        if (text is not { Length: <= MaxLength })
        {
            string reason = text is null ? "cannot be read as text" : $"is over 1 MB ({MaxLength} characters)";
            problems.Add(Rules.Unreadable, default, $"The schema {reason}");
        }
        else if (SchemaParser.Parse(text.ToString(), problems) is { } parsed)
        {
            var reader = new SettingsReader(parsed, problems);
            EquatableArray<Binding> bindings = reader.ReadBindings(settings.Types);
            Schema marked = reader.MarkNullableItems(settings.NullableItems);
            Schema schema = SchemaChecker.Check(marked, [.. bindings.Select(binding => binding.AsdlName)], problems);
            string @namespace = reader.ReadNamespace(settings.Namespace, settings.RootNamespace);
            bool isPublic = reader.ReadIsPublic(settings.Accessibility);
            return new SchemaFile(file.Path, schema, problems.InFileOrder())
            {
                Namespace = @namespace,
                HasOwnNamespace = settings.Namespace.Length > 0,
                IsPublic = isPublic,
                Bindings = bindings,
            };
        }
        return new SchemaFile(file.Path, null, problems.InFileOrder());
    }
}
