using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>
/// The blocks that a module, a compound statement or a clause has in its source. Absent ones are null.
/// </summary>
internal sealed class OldClauses
{
    private readonly Origin _owner;

    public OldClauses(Origin owner)
    {
        _owner = owner;
        if (owner.Twin is Mod.Module module)
        {
            Body = new OldBlock(owner, ItemsOf(module.Body), 0);
            return;
        }

        Suites suites = Suites.Of(owner.Twin)!;
        CodeMap map = owner.Map;
        if (suites.Decorators.Length > 0)
            Decorators = List(suites.Decorators, map.LineStartAt(map.StartOf(owner.OuterTokens.First)));
        Body = new OldBlock(owner, ItemsOf(suites.Body), 0, owner.Tokens.First);
        OldBlock last = Body;
        if (suites.Handlers.Length > 0)
            last = Handlers = List(suites.Handlers, last.End);
        if (suites.Orelse is [Stmt.If next] && owner.Below(next).Role == Unparsing.Role.Elif)
            Elif = List(suites.Orelse, last.End);
        else if (suites.Orelse.Length > 0)
            last = Else = Clause("else", suites.Orelse, last.End);
        if (suites.Final.Length > 0)
            Final = Clause("finally", suites.Final, last.End);
    }

    public OldBlock? Decorators { get; }

    public OldBlock Body { get; }

    public OldBlock? Handlers { get; }

    public OldBlock? Elif { get; }

    /// <summary>If recovery made the clause up, it has no header.</summary>
    public OldBlock? Else { get; }

    /// <inheritdoc cref="Else"/>
    public OldBlock? Final { get; }

    public OldBlock Last => Final ?? Else ?? Elif ?? Handlers ?? Body;

    private Origin[] ItemsOf(PythonNode[] twins) => Array.ConvertAll(twins, _owner.Below);

    private OldBlock List(PythonNode[] twins, int top) => new(_owner, ItemsOf(twins), top);

    private OldBlock Clause(string keyword, PythonNode[] twins, int top)
    {
        CodeMap map = _owner.Map;
        Origin[] items = ItemsOf(twins);
        int header = items[0].OuterTokens.First - 1, stop = map.TokenFrom(top);
        while (header >= stop && !(map.Is(header, keyword) && map.StartsLine(header)))
            header--;
        return new OldBlock(_owner, items, top, header < stop ? OldBlock.NoToken : header);
    }
}
