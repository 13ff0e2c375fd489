namespace PyAst.Analysis.Patterns;

/// <summary>What a hole holds cannot go where the template puts it. It never leaves the library.</summary>
internal sealed class UnfitException(string reason) : Exception(reason);
