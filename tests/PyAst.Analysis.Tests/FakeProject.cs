namespace PyAst.Analysis.Tests;

/// <summary>Some modules' texts, by name, with chains of re-exports that a test sets.</summary>
internal sealed class FakeProject : Dictionary<string, string>, IOtherModules
{
    public Dictionary<string, NameChain> Chains { get; } = [];

    public SemanticModel ModelOf(string module) => Open(ModuleName.Parse(module))!.Model;

    public NameChain Follow(string module, string qualifiedName) =>
        Chains.GetValueOrDefault(qualifiedName) ?? new NameChain([qualifiedName], []);

    public Certainty StarBinds(string module, string name) => !ContainsKey(module) ? Certainty.Maybe
        : ModelOf(module).Module.Find(name) is null ? Certainty.No
        : Certainty.Yes;

    public bool IsTaken(ModuleName module, string name) => false;

    public IReadOnlyCollection<string> GetSpellings(string name) => [name];

    public AnalyzedFile? Open(ModuleName module) => TryGetValue(module.ToString(), out string? text)
        ? new AnalyzedFile(ParsedSource.From(text), new() { ModuleName = module, OtherModules = this })
        : null;
}
