using PyAst.Documents;
using PyAst.Recovery;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

// The module, compound statements and their clauses. Each writes whole lines, from indentation to line end.
internal sealed partial class Rewriter
{
    private const int NoToken = -1;

    /// <summary>Type comments whose statement now has another, or none.</summary>
    private readonly HashSet<int> _staleTypeComments = [];

    private void WriteModule(Mod.Module module)
    {
        NoteRebuilt(module, 0);
        Stmt[] old = ((Mod.Module)baseline.Twins[0]).Body;
        if (old.Length == 0)
            Copy(0, map.Text.Length);
        int read = WriteBlock(new Block(module, module.Body, OriginsOf(old), 0, ""));
        if (old.Length > 0)
            Copy(read, map.Text.Length);
    }

    private int[] OriginsOf(PythonNode[] twins) => Array.ConvertAll(twins, baseline.OriginOf);

    private void WriteCompound(PythonNode node, Suites suites, Role role)
    {
        // Blocks nested beyond Python's limit could never be parsed, and their indentation grows quadratically.
        if (_setting.Depth > Tokenizing.Tokenizer.MaxIndents)
            throw new InvalidTreeException(new TreeProblem(node, "too many levels of indentation"));

        int origin = OriginOf(node);
        PythonNode? twin = origin >= 0 ? baseline.Twins[origin] : null;
        Suites old = twin is null ? Suites.Empty : Suites.Of(twin)!;
        if (twin is null)
        {
            NoteRebuilt(node, Lines.Count);
            WriteBlock(new Block(node, suites.Decorators, [], 0, _setting.To));
            StartLine(node, NoToken, _setting.To);
            WriteNew(Outline.Of(node, role));
            WriteClauses(node, suites, null, old, NoToken);
            return;
        }

        Extent whole = map.LinesOf(origin);
        int first = map.TokensOf(origin).First;
        _setting = _setting with { From = map.IndentOf(first) };
        if (lineage.IsIntact(node, origin) && role == RoleOf(origin) && _setting.Widening == Widening.None)
        {
            StartLine(node, whole.First, _setting.To);
            Copy(map.StartOf(whole.First), map.EndOfLines(origin));
            Add(StepKind.EndLine);
            return;
        }

        NoteRebuilt(node, Lines.Count);
        int top = map.LineStartAt(map.StartOf(whole.First));
        int read = WriteBlock(new Block(node, suites.Decorators, OriginsOf(old.Decorators), top, _setting.To));
        Copy(read, map.LineStartAt(map.StartOf(first)));
        StartLine(node, first, _setting.To);
        var header = new Extent(first, ColonOf(first, old.Body));
        WriteHeader(node, role, origin, header);

        if (Fields.TypeCommentOf(node) == Fields.TypeCommentOf(twin) && node.NodeKind == twin.NodeKind
            && suites.All.Zip(old.All, AreIntact).Skip(1).All(intact => intact))
        {
            Copy(map.EndOf(header.Last), map.EndOfLines(origin));
            Add(StepKind.EndLine);
        }
        else
        {
            // Broken lines can follow the last statement.
            Copy(WriteClauses(node, suites, twin, old, first), map.EndOfLines(origin));
            Add(StepKind.EndLine);
        }
    }

    private bool AreIntact(PythonNode[] nodes, PythonNode[] twins) => nodes.Length == twins.Length
        && nodes.Zip(twins, (node, twin) => baseline.OriginOf(twin) is var origin
            && baseline.Nodes[origin] == node && lineage.IsIntact(node, origin) && !widened.ContainsKey(node))
            .All(intact => intact);

    private void WriteHeader(PythonNode node, Role role, int origin, Extent header)
    {
        List<Element> outline = Outline.Of(node, role);
        if (_setting.Widening != Widening.None)
        {
            WriteNew(outline);
            return;
        }

        List<Element> before = Outline.Of(baseline.Twins[origin], RoleOf(origin));
        if (Outline.HaveSameShape(before, outline) && before.Zip(outline, (old, now) => old.Child is null
            || lineage.IsIntact(now.Child!, baseline.OriginOf(old.Child))).All(intact => intact))
        {
            Copy(header);
            return;
        }

        broken.RefuseOverlap(map.StartOf(header.First), map.EndOf(header.Last));
        Patch(node, outline, origin, RoleOf(origin), header);
    }

    private Role RoleOf(int origin) => baseline.Twins[origin] switch
    {
        Stmt.If when map.Is(map.TokensOf(origin).First, "elif")
            && baseline.Twins[baseline.ParentOf(origin)] is Stmt.If parent
            && parent.Orelse is [Stmt.If next] && next == baseline.Twins[origin] => Role.Elif,
        ExceptHandler when baseline.Twins[baseline.ParentOf(origin)] is Stmt.TryStar => Role.StarHandler,
        _ => Role.Plain,
    };

    /// <summary>The last token of a header.</summary>
    private int ColonOf(int header, PythonNode[] oldBlock)
    {
        Extent first = map.LinesOf(baseline.OriginOf(oldBlock[0]));
        int last = map.LineOf(header).Last;
        return first.IsEmpty || first.First <= header ? last : Math.Min(last, first.First - 1);
    }

    /// <summary>Writes all that follows a statement's first colon, and returns where the old clauses ended.</summary>
    private int WriteClauses(PythonNode node, Suites suites, PythonNode? twin, Suites old, int header)
    {
        foreach ((PythonNode[] now, PythonNode[] before) in suites.All.Zip(old.All, (now, before) => (now, before)))
        {
            // A stand-in has no text, and so no place that new text could take.
            foreach (Extent tokens in OriginsOf(before).Select(map.LinesOf).Where(tokens => tokens.IsEmpty))
            {
                if (before is not [Stmt.Pass] || !AreIntact(now, before))
                    throw broken.Refusal(map.EndOf(tokens.Last));
            }
        }

        int read = WriteSuite(
            node, suites.Body, old.Body, header, Fields.TypeCommentOf(node), Fields.TypeCommentOf(twin));
        var handlers = new Block(node, suites.Handlers, OriginsOf(old.Handlers), read, _setting.To);
        read = WriteBlock(handlers with { Role = node is Stmt.TryStar ? Role.StarHandler : Role.Plain });

        bool hadElif = old.Orelse is [Stmt.If was] && RoleOf(baseline.OriginOf(was)) == Role.Elif;
        bool hasElif = node is Stmt.If && suites.Orelse is [Stmt.If next]
            && (hadElif || !OriginsOf(old.Orelse).Contains(OriginOf(next)));
        int[] oldElif = hadElif ? OriginsOf(old.Orelse) : [];
        var elif = new Block(node, hasElif ? suites.Orelse : [], oldElif, read, _setting.To) { Role = Role.Elif };
        if (hadElif)
            read = WriteBlock(elif);
        read = WriteClause(node, "else", hasElif ? [] : suites.Orelse, hadElif ? [] : old.Orelse, read);
        if (!hadElif)
            WriteBlock(elif);
        return WriteClause(node, "finally", suites.Final, old.Final, read);
    }

    private int WriteClause(PythonNode owner, string keyword, PythonNode[] items, PythonNode[] old, int read)
    {
        int header = NoToken;
        if (old.Length > 0)
        {
            header = map.LinesOf(baseline.OriginOf(old[0])).First - 1;
            int stop = map.TokenFrom(read);
            while (header >= stop && !(map.Is(header, keyword) && map.StartsLine(header)))
                header--;
            if (header < stop) // Recovery made the clause up.
                return AreIntact(items, old) ? read : throw broken.Refusal(read);
            int line = map.LineStartAt(map.StartOf(header));
            if (items.Length > 0 || !string.IsNullOrWhiteSpace(map.Text[Math.Min(read, line)..line]))
                Copy(read, line);
        }

        if (items.Length > 0)
        {
            StartLine(owner, header, IndentFor(header, _setting.To));
            if (header == NoToken)
                Write(keyword + ":");
            else
                Copy(new Extent(header, ColonOf(header, old)));
            int end = WriteSuite(owner, items, old, header, null, null);
            return header == NoToken ? read : end;
        }

        // The clause goes, and the comments between its statements stay.
        return header == NoToken
            ? read
            : CopyFooter(
                WriteBlock(new Block(owner, [], OriginsOf(old), map.AfterLineOf(header), _setting.To)), header);
    }

    /// <summary>Writes the block after a colon, and returns where the old one ended.</summary>
    private int WriteSuite(
        PythonNode owner, PythonNode[] items, PythonNode[] old, int header, string? typeComment, string? oldTypeComment)
    {
        PythonNode[] body = items.Length > 0 ? items : [new Stmt.Pass()];
        var block = new Block(owner, body, OriginsOf(old), 0, _setting.To + map.IndentUnit);
        if (header == NoToken)
        {
            WriteTail(NoToken, typeComment, null);
            return WriteBlock(block);
        }

        int colon = ColonOf(header, old), first = map.LinesOf(block.Old[0]).First;
        if (map.LinesOf(block.Old[0]) is { IsEmpty: true } standIn)
        {
            int end = map.AfterLineOf(Math.Max(standIn.Last, colon));
            Copy(map.EndOf(colon), end);
            return CopyFooter(end, header);
        }

        block = block with { Start = map.AfterLineOf(colon) };
        if (map.LineOf(first).First > colon)
        {
            WriteTail(colon, typeComment, oldTypeComment);
            string indent = map.IndentOf(first);
            if (_setting.From == _setting.To || indent.StartsWith(_setting.From, StringComparison.Ordinal))
                block = block with { Indent = _setting.Shift(indent) };
        }
        else if (typeComment is null && FitsOnOneLine(block))
        {
            CopyGapBefore(first);
            block = block with { Indent = _setting.To, FollowsColon = true };
        }
        else
        {
            WriteTail(NoToken, typeComment, null);
        }

        return CopyFooter(WriteBlock(block), header);
    }

    private int CopyFooter(int read, int header)
    {
        int end = map.EndOfFooter(read, header);
        Copy(read, end);
        Add(StepKind.EndLine);
        return end;
    }

    /// <summary>Where nothing shifts, an old line keeps its own indentation, however it is spelled.</summary>
    private string IndentFor(int token, string usual) =>
        token != NoToken && _setting.From == _setting.To && map.StartsLine(token) ? map.IndentOf(token) : usual;

    /// <summary>Starts a logical line. If an old one's indentation is right, it is kept with any form feed.</summary>
    private void StartLine(PythonNode statement, int oldToken, string indent)
    {
        Add(StepKind.StartLine, statement, default, _setting with { To = indent });
        if (oldToken == NoToken || !map.StartsLine(oldToken) || map.IndentOf(oldToken) != indent)
            Write(indent);
        else
            Copy(map.LineStartAt(map.StartOf(oldToken)), map.StartOf(oldToken), new Setting("", ""));
    }

    /// <summary>Ends a logical line with what followed a token on its old one.</summary>
    private void WriteTail(int oldToken, string? typeComment, string? oldTypeComment)
    {
        bool isStale = typeComment != oldTypeComment || oldToken == NoToken;
        if (isStale && typeComment is not null)
            Write("  # type: " + typeComment);
        if (oldToken != NoToken)
        {
            int start = map.EndOf(oldToken), end = map.LogicalEndOf(oldToken);
            if (isStale && oldTypeComment is not null)
                _staleTypeComments.Add(map.CommentFrom(start));
            Copy(isStale ? end : start, map.AfterLineOf(oldToken));
        }

        Add(StepKind.EndLine);
    }
}
