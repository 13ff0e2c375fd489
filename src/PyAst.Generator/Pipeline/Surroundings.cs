using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Generator.Pipeline;

/// <summary>A schema whose public nodes are in a referenced assembly.</summary>
internal sealed record ReferencedSchema(string Assembly, string Namespace, string Fingerprint, string Naming);

/// <summary>The few facts about the project that decide what is emitted. Editing its code changes none.</summary>
internal sealed record Surroundings(bool HasRuntime, LanguageVersion Language, EquatableArray<ReferencedSchema> Schemas)
{
    private const string RuntimeName = "PyAst.Runtime";

    /// <summary>Whether the Runtime is the build for .NET, which knows System.Text.Json.</summary>
    public bool HasSerializer { get; init; }

    public static Surroundings Of(Compilation compilation)
    {
        IAssemblySymbol? runtime = null;
        List<ReferencedSchema> schemas = [];
        foreach (IAssemblySymbol assembly in compilation.SourceModule.ReferencedAssemblySymbols)
        {
            runtime = assembly.Name == RuntimeName ? assembly : runtime;
            // Decoding attributes is slow, and only a user of the Runtime can have ours.
            if (!assembly.Modules.First().ReferencedAssemblies.Any(static used => used.Name == RuntimeName))
                continue;
            foreach (AttributeData attribute in assembly.GetAttributes())
            {
                if (attribute is
                    {
                        AttributeClass: { Name: "GeneratedSchemaAttribute", ContainingAssembly.Name: RuntimeName },
                        ConstructorArguments: [{ Value: string @namespace }, { Value: string fingerprint }],
                    })
                {
                    string naming = attribute.NamedArguments is [{ Value.Value: string facts }, ..] ? facts : "";
                    schemas.Add(new ReferencedSchema(assembly.Name, @namespace, fingerprint, naming));
                }
            }
        }
        LanguageVersion language = ((CSharpCompilation)compilation).LanguageVersion;
        return new Surroundings(runtime is not null, language, schemas.ToEquatable())
        {
            HasSerializer = runtime?.GetTypeByMetadataName("PyAst.Serializing.NodeJsonConverter") is not null,
        };
    }
}
