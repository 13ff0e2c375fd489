using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>A node as it was parsed, and what has become of it.</summary>
internal sealed class Origin(Original source, int index)
{
    private Extent? _tokens, _outerTokens;

    public Original Source { get; } = source;

    /// <summary>Its number in walk order.</summary>
    public int Index { get; } = index;

    /// <summary>The node that the caller has, and may have changed.</summary>
    public PythonNode Node => Source.Baseline.Nodes[Index];

    /// <summary>The node as it was. It is the node itself if nothing in it or below it differs.</summary>
    public PythonNode Twin { get; } = source.Baseline.TwinOf(index);

    public CodeMap Map => Source.Map;

    public Origin? Parent => Index == 0 ? null : Source[Source.Baseline.Nodes.ParentOf(Index)];

    public Origin[] Children => field ??= Source.ChildrenOf(Index);

    /// <summary>Its tokens, less its decorators and the parentheses around it.</summary>
    public Extent Tokens => _tokens ??= Map.TokensOf(Index);

    /// <summary>Its tokens, with its decorators and the parentheses that only group it.</summary>
    public Extent OuterTokens => _outerTokens ??= Map.OuterTokensOf(Index);

    /// <summary>Whether it, or a node below it, has been changed.</summary>
    public bool IsStale => Source.IsStale(Index);

    /// <summary>Whether its own fields are as they were, and so is each child that is no statement.</summary>
    public bool HasChangesOnlyInBlocks =>
        !Source.IsChanged(Index) && Array.TrueForAll(Children, child => !child.IsStale || child.Twin is Stmt);

    /// <summary>Whether it, or its successor, is anywhere in the edited tree.</summary>
    public bool Survives => IsReached || IsKeptWhole;

    /// <summary>Whether the edited tree has it, or its successor, under a node that was changed or is new.</summary>
    public bool IsReached { get; set; }

    /// <summary>Whether the edited tree has it unchanged.</summary>
    public bool IsKeptWhole => Source.IsKeptWhole(Index);

    public bool IsAdoptedRoot => Index == 0 && Source.IsAdopted;

    /// <summary>Whether it is a piece of an f-string or t-string, whose text means nothing outside it.</summary>
    public bool IsStringPart => Source.Baseline.Nodes.IsStringPart(Index);

    /// <summary>The blocks of a module, a compound statement or a clause.</summary>
    public OldClauses Clauses => field ??= new OldClauses(this);

    /// <summary>Its place in a list of lines, if it is a statement, a clause or a decorator.</summary>
    public OldLine? Line
    {
        get
        {
            // Reading the parent's blocks sets it.
            if (field is null
                && (Twin is Stmt or ExceptHandler or MatchCase || StatementBlock.IsDefinition(Parent?.Twin)))
                _ = Parent!.Clauses;
            return field;
        }
        set;
    }

    /// <summary>How it was written, beyond what its own fields say.</summary>
    public Role Role => (Twin, Parent?.Twin) switch
    {
        (Stmt.If, Stmt.If { Orelse: [Stmt.If next] }) when next == Twin && Map.Is(Tokens.First, "elif") => Role.Elif,
        (ExceptHandler, Stmt.TryStar) => Role.StarHandler,
        _ => Role.Plain,
    };

    /// <summary>Whether its text says exactly what a node does.</summary>
    public bool IsIntactIn(PythonNode? node) => node == Node && !IsStale;

    /// <summary>The origin of one of its twin's children, or of a child of a part that has no position.</summary>
    public Origin Below(PythonNode twin)
    {
        _ = Children;
        return Source.OriginOfTwin(twin);
    }
}
