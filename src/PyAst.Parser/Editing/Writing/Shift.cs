namespace PyAst.Editing;

/// <summary>A change of indentation for copied lines. Null stands for none.</summary>
/// <param name="from">The indentation that the lines start with in the source.</param>
/// <param name="to">What they get in its place.</param>
/// <param name="outer">The shift of the block around them, for lines that are indented less.</param>
internal sealed class Shift(string from, string to, Shift? outer)
{
    public string From { get; } = from;

    /// <summary>Where it depends on the line that is being written, it is set when that is known.</summary>
    public string To { get; set; } = to;

    private Shift? Outer { get; } = outer;

    public static Shift? Of(string from, string to, Shift? outer)
    {
        while (outer is not null && outer.From.Length >= from.Length)
            outer = outer.Outer;
        return from == to && outer is null ? null : new Shift(from, to, outer);
    }

    public static string Apply(Shift? shift, string indent) =>
        shift?.For(indent.AsSpan()) is { } fitting ? fitting.To + indent[fitting.From.Length..] : indent;

    /// <summary>The innermost shift that fits an indentation.</summary>
    public Shift? For(ReadOnlySpan<char> indent)
    {
        Shift? shift = this;
        while (shift is not null && !indent.StartsWith(shift.From.AsSpan()))
            shift = shift.Outer;
        return shift;
    }
}
