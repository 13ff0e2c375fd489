namespace PyAst.Generator.Tests;

public class RecordTests
{
    [Theory]
    [InlineData("e = With(int x) | B(int y)", "new E.With(1).With(x: 2).X + new E.B(1).With(y: 2).Y")]
    [InlineData(
        "p = (int with, int deconstruct)", "new P(1, 2).With(with: 3) is (var a, _) ? a + new P(1, 2).With : 0")]
    [InlineData("with = (int x)", "new With(1).With(x: 2).X")]
    [InlineData("p = (int a, \nint? b -- since 2.0\n)", "new P(1).With(2) is P(var a) and (_, null) ? a : 0")]
    public void A_name_of_the_schema_stays_and_the_methods_still_work(string definition, string use) =>
        (Project.Of($"module M {{ {definition} }}") with { Code = $"using App.M; class User {{ int N() => {use}; }}" })
        .Generate().AssertClean();

    [Theory]
    [InlineData("partial class E { partial class A { public string With(int x) => \"mine\"; } }")]
    [InlineData("partial class E { public string With(int x) => \"mine\"; }")]
    [InlineData("partial class MNode { public System.Func<int, string> With = _ => \"mine\"; }")]
    public void A_users_member_keeps_its_name(string part)
    {
        string code = $$"""
            #pragma warning disable CS1591
            namespace App.M { {{part}} class User { string Text() => new E.A(1).With(2); } }
            """;
        (Project.Of("module M { e = A(int x) | B }") with { Code = code }).Generate().AssertClean();
    }

    [Fact]
    public void A_users_Deconstruct_keeps_its_name_and_a_namesake_elsewhere_takes_nothing()
    {
        const string Code = """
            namespace App.M { partial class P { internal void Deconstruct(out string text) => text = ""; } }
            namespace Other { partial class P { internal int With() => 0; } }
            class User { bool Test(App.M.P p) => p.With(x: 1) is (text: ""); }
            """;
        (Project.Of("module M { p = (int x) }") with { Code = Code }).Generate().AssertClean();
    }
}
