namespace PyAst.Projects;

/// <summary>Rule files cannot be read, or have mistakes. The message has one of them on each line.</summary>
public sealed class RuleFileException : FormatException
{
    internal RuleFileException(IReadOnlyList<string> mistakes)
        : base(string.Join("\n", mistakes)) => Mistakes = mistakes;

    /// <summary>The first mistake of each rule, with its file and line before it.</summary>
    public IReadOnlyList<string> Mistakes { get; }
}
