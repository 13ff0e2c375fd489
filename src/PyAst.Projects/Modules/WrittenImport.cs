namespace PyAst.Projects.Modules;

/// <summary>One module that a file asks for, with the names that it takes from it.</summary>
/// <param name="Level">The number of leading dots.</param>
/// <param name="Module">The dotted name after them.</param>
/// <param name="Names">What follows <c>from ... import</c>; none for a plain import.</param>
/// <param name="Kind">When it runs.</param>
/// <param name="At">The <see cref="Moment"/> before its statement or call.</param>
internal sealed record WrittenImport(int Level, string Module, WrittenName[] Names, ImportKind Kind, long At)
{
    /// <summary>Whether it is under <c>if __name__ == "__main__"</c>, which no import of the file runs.</summary>
    public bool IsForScript { get; init; }

    /// <summary>The name after <c>as</c> in a plain import.</summary>
    public string? Alias { get; init; }

    public int Line => Moment.LineOf(At);

    public bool RunsOnImport => Kind <= ImportKind.Optional && !IsForScript;

    public bool IsStar => Names is [{ Name: "*" }];

    public ImportTarget Target => new(Level, Module, "");
}

/// <summary>A name after <c>from ... import</c>, and the one after its <c>as</c>.</summary>
internal readonly record struct WrittenName(string Name, string? Alias);
