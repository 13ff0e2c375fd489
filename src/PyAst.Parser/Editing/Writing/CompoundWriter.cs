using PyAst.Documents;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>
/// Writes the module, compound statements and their clauses: whole lines, from indentation to line end.
/// </summary>
internal sealed class CompoundWriter(
    Script script, Lineage lineage, Seating seating, InlineWriter inline, ItemWriter items, BlankLines blankLines,
    BrokenCode broken)
{
    public void WriteModule(Mod.Module module, Setting setting)
    {
        BlockPlan body = seating.PlansOf(module).Body;
        OldBlock old = body.Home!;
        int end = old.Map.Text.Length;
        if (old.Lines.Length == 0)
            script.Copy(lineage.Source, 0, end, null);
        WriterOf(body, setting).Write();
        if (old.Lines.Length > 0)
            script.Copy(lineage.Source, old.EndOfItems, end, null);
    }

    public void Write(Job job)
    {
        (PythonNode node, Origin? origin, Slot slot, Setting setting) = job;

        // Blocks nested beyond Python's limit could never be parsed, and their indentation grows quadratically.
        if (setting.Depth > Tokenizing.Tokenizer.MaxIndents)
            throw new InvalidTreeException(new TreeProblem(node, "too many levels of indentation"));
        if (origin is not null && IsWhole(job))
        {
            script.StartLine(node, setting.Indent, origin.Source, origin.OuterTokens.First);
            script.Copy(origin.Source, origin.Map.StartOf(origin.OuterTokens.First), origin.Line!.End, setting.Shift);
            script.EndLine();
            return;
        }

        ClausePlans plans = seating.PlansOf(node);
        WriteList(plans.Decorators, setting, Role.Plain);
        if (plans.Decorators.Home is { } decorators)
            CopyLinesAbove(origin!.Source, decorators.End, origin.Tokens.First, setting.Shift);
        script.StartLine(node, setting.Indent, origin?.Source, origin?.Tokens.First ?? OldBlock.NoToken);
        if (plans.Body.Home is { } body && setting.Widening == Widening.None)
            inline.WriteHeader(node, slot.Role, body.Owner, new Extent(body.Header, body.Colon), setting);
        else
            inline.WriteNew(node, slot.Role, setting);

        WriteSuite(plans.Body, setting, Fields.TypeCommentOf(node), Fields.TypeCommentOf(origin?.Twin));
        WriteList(plans.Handlers, setting, node is Stmt.TryStar ? Role.StarHandler : Role.Plain);
        if (plans.Elif.Home is not null)
            WriteList(plans.Elif, setting, Role.Elif);
        WriteClause("else", plans.Else, setting);
        if (plans.Elif.Home is null)
            WriteList(plans.Elif, setting, Role.Elif);
        WriteClause("finally", plans.Final, setting);

        // Broken lines can follow the last statement.
        if (origin is not null && broken.Exists)
            script.Copy(origin.Source, origin.Clauses.Last.End, origin.Line!.End, setting.Shift);
        script.EndLine();
    }

    private bool IsWhole(Job job) => lineage.IsIntact(job.Node, job.Origin) && job.Slot.Role == job.Origin!.Role
        && job.Setting.Widening == Widening.None && !IsIndentedOtherwise(job.Origin.Source);

    private bool IsIndentedOtherwise(Original source) => source.IsAdopted && source.Map.IndentUnit != script.IndentUnit;

    private BlockWriter WriterOf(BlockPlan block, Setting setting, Role role = Role.Plain, bool followsColon = false) =>
        new(script, items, blankLines, block, setting) { Role = role, FollowsColon = followsColon };

    /// <summary>Writes decorators or clauses, which are indented as their statement is.</summary>
    private void WriteList(BlockPlan block, Setting setting, Role role)
    {
        if (block is { Home: null, Items: [] })
            return;
        RefuseChangeOfStandIn(block);
        WriterOf(block, setting, role).Write();
    }

    private void CopyLinesAbove(Original source, int start, int token, Shift? shift) =>
        script.Copy(source, start, source.Map.LineStartAt(source.Map.StartOf(token)), shift);

    private void WriteClause(string keyword, BlockPlan block, Setting setting)
    {
        if (block.Home is not { } old)
        {
            if (block.Items.Length == 0)
                return;
            script.StartLine(block.Owner, setting.Indent, null, OldBlock.NoToken);
            script.Write(keyword + ":");
            WriteSuite(block, setting, null, null);
            return;
        }

        Original source = old.Owner.Source;
        if (old.Header == OldBlock.NoToken)
        {
            if (!IsUntouched(block))
                throw broken.Refusal(old.Top);
            return;
        }

        // A clause that goes takes all that is in it, and leaves what is above it.
        int line = old.Map.LineStartAt(old.Map.StartOf(old.Header));
        if (block.Items.Length > 0 || source.Margins.BlankLinesFrom(old.Top, line).End < line)
            CopyLinesAbove(source, old.Top, old.Header, setting.Shift);
        if (block.Items.Length == 0)
        {
            script.Mark(source, old.Header, AnchorKind.Vacated);
            return;
        }

        string indent = setting.Shift is null && old.Map.StartsLine(old.Header)
            ? old.Map.IndentOf(old.Header)
            : setting.Indent;
        script.StartLine(block.Owner, indent, source, old.Header);
        script.Copy(source, new Extent(old.Header, old.Colon), setting.Shift);
        WriteSuite(block, setting, null, null);
    }

    /// <summary>Writes all that follows a colon.</summary>
    private void WriteSuite(BlockPlan block, Setting setting, string? typeComment, string? oldTypeComment)
    {
        Setting inside = setting with { Indent = setting.Indent + script.IndentUnit, Depth = setting.Depth + 1 };
        if (block.Home is not { } old)
        {
            LineEnds.WriteNew(script, typeComment);
            WriterOf(block, inside).Write();
            return;
        }

        Original source = old.Owner.Source;
        RefuseChangeOfStandIn(block);
        if (old.IsStandIn)
        {
            script.Copy(source, old.Map.EndOf(old.Colon), old.End, setting.Shift);
            script.EndLine();
            return;
        }

        BlockWriter writer;
        if (!old.FollowsColon)
        {
            LineEnds.Copy(script, source, old.Colon, typeComment, oldTypeComment);
            if (typeComment == oldTypeComment)
                script.Copy(source, old.Map.AfterLineOf(old.Colon), old.Start, setting.Shift);
            if (KeepsIndent(old, setting))
                inside = inside with { Indent = Shift.Apply(setting.Shift, old.Indent) };
            writer = WriterOf(block, inside);
        }
        else if (typeComment is null && new SharedLines(block).FitAfterColon)
        {
            script.CopyGapBefore(source, old.Lines[0].Tokens.First, setting.Shift);
            writer = WriterOf(block, setting, followsColon: true);
        }
        else
        {
            LineEnds.WriteNew(script, typeComment);
            writer = WriterOf(block, inside);
        }

        writer.Write();
        script.EndLine();
        if (!old.IsFooterCarried)
            script.Copy(source, old.EndOfItems, old.End, writer.HomeShift);
        script.EndLine();
    }

    /// <summary>Whether a block stays as much further in than its header as it was.</summary>
    private bool KeepsIndent(OldBlock old, Setting setting) => setting.Widening != Widening.Whole
        && !IsIndentedOtherwise(old.Owner.Source)
        && (setting.Shift is not { } shift || old.Indent.StartsWith(shift.From, StringComparison.Ordinal));

    /// <summary>A stand-in has no text, and so no place that new text could take.</summary>
    private void RefuseChangeOfStandIn(BlockPlan block)
    {
        if (broken.Exists && Array.Find(block.Home?.Lines ?? [], line => line.Tokens.IsEmpty) is { } standIn
            && !(block.Home!.Items is [{ Twin: Stmt.Pass }] && IsUntouched(block)))
        {
            throw broken.Refusal(standIn.Map.EndOf(standIn.Tokens.Last));
        }
    }

    private static bool IsUntouched(BlockPlan block) => block.Items.Length == block.Home!.Items.Length
        && block.Home.Items.Zip(block.Items, (old, item) => old.IsIntactIn(item)).All(isIntact => isIntact);
}
