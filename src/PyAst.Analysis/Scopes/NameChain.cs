namespace PyAst.Analysis;

/// <summary>The full names by which an imported name is reached, from its use to its definition.</summary>
/// <param name="Certain">Those that it has in every run, in order: <c>shop.total</c>, <c>shop.cart.total</c>.</param>
/// <param name="Possible">Those that it has in some runs only, as when a <c>try</c> picks one of two imports.</param>
public sealed record NameChain(IReadOnlyList<string> Certain, IReadOnlyList<string> Possible)
{
    /// <summary>The module that defines the last of <see cref="Certain"/>, if the chain ends in the project.</summary>
    public ModuleName? DefinedIn { get; init; }

    /// <summary>Whether it goes on where it cannot be followed, and so may have any other name.</summary>
    public bool IsOpen { get; init; }
}
