using System.ComponentModel;

namespace PyAst;

/// <summary>For generated code: tells the generator, in another project, which nodes an assembly has.</summary>
/// <param name="namespace">The namespace of the nodes.</param>
/// <param name="fingerprint">Their schema, as ASDL in a fixed layout.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class GeneratedSchemaAttribute(string @namespace, string fingerprint) : Attribute
{
    /// <summary>The namespace of the nodes.</summary>
    public string Namespace { get; } = @namespace;

    /// <summary>Their schema, as ASDL in a fixed layout.</summary>
    public string Fingerprint { get; } = fingerprint;

    /// <summary>What their C# names and types depend on besides that, with a fact on each line.</summary>
    public string? Naming { get; set; }
}
