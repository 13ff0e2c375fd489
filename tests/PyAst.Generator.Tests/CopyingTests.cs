namespace PyAst.Generator.Tests;

/// <summary>A node is copied by its constructor, which is faster, unless that would lose a user's value.</summary>
public class CopyingTests
{
    [Theory]
    [InlineData("{ }")]
    [InlineData("{ class Inner { int _count; } }")]
    [InlineData("{ int One() => 1; }")]
    [InlineData("{ int One => 1; }")]
    [InlineData("{ int One { get => 1; set { } } }")]
    public void A_part_that_holds_no_value_leaves_the_fast_copy(string part) => Assert.True(CopiesByConstructor(part));

    [Theory]
    [InlineData("{ int _count; }")]
    [InlineData("{ int Count { get; set; } }")]
    [InlineData("{ int Count { get; set => field = value; } }")]
    [InlineData("{ int Count => field; }")]
    [InlineData("{ event System.Action Changed; }")]
    [InlineData("{ partial void Made(); }")]
    [InlineData("{ [Generated] void Run() { } }")]
    [InlineData("(int count) { int Count() => count; }")]
    [InlineData(": IGenerated { }")]
    public void A_part_that_may_hold_one_is_copied_whole(string part) => Assert.False(CopiesByConstructor(part));

    private static bool CopiesByConstructor(string part) =>
        (Project.Of("module M { p = (int x) }") with { Code = $"namespace App.M {{ partial class MNode {part} }}" })
        .Generate().Compilation.GetTypeByMetadataName("App.M.P")!.MemberNames.Contains("Copy_Shallow");
}
