using PyAst.Tests.Documentation;

namespace PyAst.Parser.Tests.Trees;

/// <summary>Takes each kind of node through each stage, so that a new kind cannot be forgotten in one.</summary>
public sealed class EveryKindTests
{
    private static readonly PythonParseOptions Options = new() { TypeComments = true };

    public static TheoryData<NodeKind> Kinds => [.. Enum.GetValues<NodeKind>()];

    public static TheoryData<NodeKind> KindsInFiles =>
        [.. Enum.GetValues<NodeKind>().Where(kind => NodeExamples.ModeOf(kind) == ParseMode.Exec)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_is_valid_and_unparses_to_itself(NodeKind kind)
    {
        Mod tree = Ast.Parse(NodeExamples.SourceOf(kind), NodeExamples.ModeOf(kind), Options);

        Assert.Empty(Ast.Validate(tree));
        Assert.Equal(Ast.Dump(tree), Ast.Dump(Ast.Parse(Ast.Unparse(tree), NodeExamples.ModeOf(kind), Options)));
        Assert.Equal(Ast.Walk(tree).ToHashSet(), Ast.WalkInSourceOrder(tree).ToHashSet());
        Assert.All(Ast.Walk(tree).OfType<Expr>(), value => Assert.NotEmpty(Ast.Describe(value)));
    }

    [Theory]
    [MemberData(nameof(KindsInFiles))]
    public void It_has_its_text_and_a_span_for_each_of_its_names(NodeKind kind)
    {
        var file = ParsedSource.From(NodeExamples.SourceOf(kind), Options);
        PythonNode node = Ast.Walk(file.Root).First(node => node.NodeKind == kind);
        IEnumerable<string> names = node.Descriptor.Fields.Where(field => field.TypeName == "identifier")
            .SelectMany(field => field.GetValue(node) as string[] ?? [field.GetValue(node) as string ?? ""])
            .Where(name => name.Length > 0);

        Assert.NotEmpty(file.GetText(node));
        Assert.Equal(
            node is Stmt.TypeAlias { Name: Expr.Name alias } ? [alias.Id] : names,
            file.GetNameSpans(node).Select(span => file.Text.Substring(span.Start, span.Length)));
    }

    [Theory]
    [MemberData(nameof(KindsInFiles))]
    public void It_takes_an_edit_inside_it_and_can_be_written_anew(NodeKind kind)
    {
        var file = ParsedSource.From(NodeExamples.SourceOf(kind) + "\n", Options);
        foreach (Expr.Name name in file.Root.Descendants<Expr.Name>())
            name.Id += "_";
        Stmt[] fresh = Ast.Parse(NodeExamples.SourceOf(kind)).Body;
        file.Root.Body = [.. file.Root.Body, new Stmt.While(new Expr.Constant(true), fresh)];

        // Unparse repeats a type: ignore for each statement with its line number, and both copies have the same.
        Mod.Module written = Ast.Parse(file.ToSource(), Options);
        Assert.Equal(file.Root.Body.Select(each => each.Unparse()), written.Body.Select(each => each.Unparse()));
        Assert.Equal(file.Root.TypeIgnores.Select(each => each.Tag), written.TypeIgnores.Select(each => each.Tag));
    }

    [Theory]
    [MemberData(nameof(KindsInFiles))]
    public void It_is_recovered_beside_an_error_and_from_a_damaged_block(NodeKind kind)
    {
        var positions = new DumpOptions { IncludeAttributes = true };
        string source = NodeExamples.SourceOf(kind);
        var beside = ParsedSource.From($"?\n{source}\n?", Options);
        // With an error after each of its lines, a compound statement is put together from its headers.
        var damaged = ParsedSource.From(source.Replace("\n", "; ?\n").Replace(":; ?", ":") + "; ?");

        Assert.Equal(Ast.Dump(Ast.Parse("\n" + source, Options), positions), Ast.Dump(beside.Root, positions));
        Assert.Equal(2, beside.Errors.Count);
        Assert.Equal(Ast.Dump(Ast.Parse(source)), Ast.Dump(damaged.Root));
    }
}
