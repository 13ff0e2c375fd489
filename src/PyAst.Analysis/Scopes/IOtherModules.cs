namespace PyAst.Analysis;

/// <summary>What one file needs to know of the rest of its project. Threads may call it at once.</summary>
public interface IOtherModules
{
    /// <summary>Follows an imported name through re-exports to its definition.</summary>
    /// <param name="module">The start of the name that is surely a module: <c>shop</c>.</param>
    /// <param name="qualifiedName">What the file imports, with the attributes after it: <c>shop.total</c>.</param>
    NameChain Follow(string module, string qualifiedName);

    /// <summary>Whether <c>from module import *</c> binds a name. For a module outside the project, it may.</summary>
    Certainty StarBinds(string module, string name);

    /// <summary>Whether another module may take a name from this one, by importing it or as an attribute.</summary>
    bool IsTaken(ModuleName module, string name);

    /// <summary>A name, and each alias under which the project may pass on something that has that name.</summary>
    IReadOnlyCollection<string> GetSpellings(string name);

    /// <summary>Reads a module of the project; null if it has none of that name.</summary>
    AnalyzedFile? Open(ModuleName module);
}
