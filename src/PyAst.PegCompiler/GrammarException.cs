namespace PyAst.PegCompiler;

/// <summary>A mistake in the grammar file.</summary>
internal sealed class GrammarException(string message, int line) : Exception(message)
{
    public int Line { get; } = line;
}
