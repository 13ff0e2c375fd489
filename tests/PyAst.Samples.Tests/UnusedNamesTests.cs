namespace PyAst.Samples.Tests;

public sealed class UnusedNamesTests : Sandbox
{
    [Fact]
    public void Unused_imports_and_undefined_names_are_reported_in_order()
    {
        Write("a.py", "import os, sys\ndef f(sys):\n  from m import a as b\n  return sys, typo\nx: 'Gone' = os\n");

        Outcome outcome = Run("UnusedNames", "a.py");

        Assert.Equal(1, outcome.Status);
        Assert.Equal(
            [
                "a.py:1:12: 'sys' imported but unused",
                "a.py:3:17: 'm.a' imported but unused",
                "a.py:4:15: undefined name 'typo'",
                "a.py:5:4: undefined name 'Gone'",
            ],
            outcome.Lines);
    }

    [Fact]
    public void Names_that_are_used_or_defined_out_of_plain_sight_are_not()
    {
        Write("a.py", "from m import A, B, C, D as D\n__all__ = ['A']\nx: 'B'\nclass K: C = C\n");
        Write("b.py", "try: unicode\nexcept NameError: pass\ndef f():\n  global g\n  g = __file__\nprint(g)\n");
        Write("c.py", "from __future__ import annotations\nfrom m import *\nanything\n");
        Write("__init__.py", "__all__ = ['a']\n");

        Assert.Equal(new Outcome(0, "", ""), Run("UnusedNames", "."));
    }
}
