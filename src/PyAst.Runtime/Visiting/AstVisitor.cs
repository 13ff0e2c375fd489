namespace PyAst;

/// <summary>What the visitors and transformers of every schema share: their way with deep trees.</summary>
/// <remarks>
/// A stack overflow would end the process. So near the end of its stack a visit carries on on another thread, while
/// the calling thread waits. Exceptions and <see cref="AsyncLocal{T}"/> values cross over; locks and thread-static
/// values do not.
/// </remarks>
public abstract class AstVisitor
{
    /// <summary>
    /// Whether to throw <see cref="AstLimitException"/> for a tree too deep for the calling thread, instead of using
    /// another. Set it if an override takes a lock or calls an API that belongs to one thread, such as Unity's.
    /// </summary>
    public bool StayOnCallingThread { get; set; }
}
