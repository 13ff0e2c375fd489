using TestMatrix.Values;

namespace TestMatrix.Evaluating;

/// <summary>How a statement ends.</summary>
internal enum Flow { Next, Continue, Break, Return, Raise }

/// <summary>A jump that only some runs take, which puts in doubt whatever it would skip.</summary>
internal sealed record Exit(Flow Flow, Moment Moment, Place Cause);

/// <summary>The state of one module, class body or call while it is followed.</summary>
internal sealed class Frame(Place start, Variables variables)
{
    public Place Place { get; set; } = start;

    public Variables Variables { get; set; } = variables;

    public Function? Function { get; init; }

    public CallArguments? Arguments { get; init; }

    /// <summary>The class whose body this is.</summary>
    public Class? Defining { get; init; }

    public Value? Result { get; set; }

    public Container? Yields { get; init; }

    public Moment? FirstYield { get; set; }

    /// <summary>How many undecided branches were open when it began.</summary>
    public int Forks { get; init; }

    public List<Exit> Exits { get; } = [];
}

/// <summary>The Python code raises, or skips its test.</summary>
internal sealed class RaisedException(Place place, bool isSkip) : Exception
{
    public Place Place => place;

    public bool IsSkip => isSkip;
}

/// <summary>The Python code is too long or too deep to follow.</summary>
internal sealed class GaveUpException(Place place) : Exception
{
    public Place Place => place;
}
