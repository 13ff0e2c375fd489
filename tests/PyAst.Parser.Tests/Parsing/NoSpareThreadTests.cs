using System.Runtime.CompilerServices;
using PyAst.Checking;

namespace PyAst.Parser.Tests.Parsing;

/// <summary>
/// What a host with no threads, such as WebAssembly, does at the end of its stack. Here the last thread that may be
/// started stands in for that host's only one.
/// </summary>
public sealed class NoSpareThreadTests
{
    private static readonly string Opened = new('(', 190), Closed = new(')', 190);

    public static TheoryData<string> DeepSources =>
    [
        $"before = 1\nx = {Opened}a b{Closed}\nafter = 2",
        $"before = 1\nx = {new string('-', 5000)}a\nafter = 2",
        $"before = 1\na b\nif {new string('-', 5000)}a: pass\nafter = 2",
    ];

    [Theory]
    [MemberData(nameof(DeepSources))]
    public void Code_too_deep_for_the_only_stack_is_a_limit_error_and_the_rest_is_kept(string source)
    {
        (ParsedSource file, SyntaxCheck check) = OnLastStack(() => (ParsedSource.From(source), SyntaxCheck.Of(source)));

        Assert.Contains("no other thread", Assert.Single(file.Errors, error => error.IsLimit).Message);
        Assert.Equal(("before = 1", "after = 2"), (file.Root.Body[0].Unparse(), file.Root.Body[^1].Unparse()));
        Assert.NotNull(check.Error);
    }

    [Fact]
    public void Parse_still_throws_the_limit() =>
        Assert.Throws<AstLimitException>(() => OnLastStack(() => Ast.Parse(new string('-', 5000) + "a")));

    private static T OnLastStack<T>(Func<T> work)
    {
        bool hasStarted = false;
        try
        {
            return StackGuard.RunOnNewStack(() =>
            {
                hasStarted = true;
                return OnLastStack(work);
            });
        }
        catch (AstLimitException) when (!hasStarted)
        {
            T result = default!;
            NearEndOfStack(() => result = work());
            return result;
        }
    }

    /// <summary>Runs the work with about 32 KB of room, and returns how many frames are below this one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int NearEndOfStack(Action work)
    {
        Span<byte> frame = stackalloc byte[8192];
        int above = StackGuard.HasRoom ? NearEndOfStack(work) + 1 : 0;
        if (above == 4)
            work();
        return above + frame[above % frame.Length];
    }
}
