namespace PyAst.Analysis.Tests.Scopes;

public class SemanticModelTests
{
    // The owner is that of the last name that is read in the text, apart from `_`.
    [Theory]
    [InlineData("x = 1\ndef f(): x", "Module")]
    [InlineData("def f(x):\n def g(): x", "Function f")]
    [InlineData("def f(x):\n def g():\n  global x\n  def h(): x", "Module")]
    [InlineData("def f(x):\n class C:\n  global x\n  def h(): x", "Function f")]
    [InlineData("def f(x):\n class C:\n  x = 1\n  def g():\n   nonlocal x\n   x", "Function f")]
    [InlineData("class C:\n x = 1\n def f(): x", "Module")]
    [InlineData("class C:\n x = 1\n [_ for _ in x]", "Class C")]
    [InlineData("class C:\n x = 1\n [x for _ in _]", "Module")]
    [InlineData("def f():\n [[(x := 1) for _ in _] for _ in _]\n x", "Function f")]
    [InlineData("def f():\n [0 for x in _]\n x", "Module")]
    [InlineData("def f():\n match _:\n  case {1: [*x]}: x", "Function f")]
    [InlineData("def f():\n del x\n x", "Function f")]
    [InlineData("def f():\n try: pass\n except _ as x: pass\n x", "Function f")]
    [InlineData("def f():\n (x): _\n x", "Module")]
    [InlineData("def f[T](a: T): pass", "TypeParameters f")]
    [InlineData("def f[T](a=T): pass", "Module")]
    [InlineData("class C:\n T = 1\n def f[T](a: T): pass", "Class C")]
    [InlineData("class C:\n T = 1\n class D[T](T): pass", "TypeParameters D")]
    [InlineData("class C:\n x = 1\n type A = x", "Class C")]
    [InlineData("def f(x):\n y: x", "Function f")]
    [InlineData("def f(_C__x):\n class C: __x", "Function f")]
    [InlineData("def f(_C__x):\n class C[T](__x): pass", "Module")]
    [InlineData("class C:\n def f(): __class__", "Class C")]
    public void A_name_belongs_to_the_scope_that_CPython_gives_it(string source, string owner)
    {
        Mod.Module tree = Ast.Parse(source);
        var model = SemanticModel.For(tree);
        Expr.Name name = LastRead(tree);

        Assert.Equal(owner, model.GetVariable(name)!.Scope.ToString());
        Assert.Same(model.GetVariable(name), model.Lookup(name.Id, name));
    }

    [Theory]
    [InlineData("def f():\n global x\n x = 1\nx", VariableKind.Defined)]
    [InlineData("len", VariableKind.BuiltIn)]
    [InlineData("__file__", VariableKind.Implicit)]
    [InlineData("class C: __qualname__", VariableKind.Implicit)]
    [InlineData("__qualname__", VariableKind.Undefined)]
    [InlineData("def f():\n global x\n x", VariableKind.Undefined)]
    [InlineData("from os import *\nx", VariableKind.Unknown)]
    [InlineData("from os import *\nopen", VariableKind.Unknown)]
    public void A_variable_knows_where_its_value_comes_from(string source, VariableKind kind)
    {
        Mod.Module tree = Ast.Parse(source);

        Assert.Equal(kind, SemanticModel.For(tree).GetVariable(LastRead(tree))!.Kind);
    }

    [Fact]
    public void Bindings_have_their_kinds_in_source_order()
    {
        var model = SemanticModel.For(Ast.Parse("""
            x = 1
            x += 1
            x: int
            (x := 2)
            for x in a: pass
            with a as x: pass
            try: pass
            except E as x: pass
            match a:
                case x: pass
            def x[x](x): pass
            class x: pass
            import x.y
            type x = int
            del x
            """));

        IEnumerable<Binding> bindings = model.Scopes.SelectMany(scope => scope.Find("x")?.Bindings ?? []);
        Assert.Equal(Enum.GetValues<BindingKind>(), bindings.Select(binding => binding.Kind).Order());
        Variable x = model.Module.Lookup("x");
        Assert.Equal([1, 2, 3, 4, 5, 6, 8, 10, 11, 12, 13, 14, 15], x.Bindings.Select(b => b.Node.GetRange().Lineno));
        Assert.Equal(["1", "2"], x.Bindings.Select(binding => binding.Value?.Unparse()).OfType<string>());
        Assert.Equal(2, Assert.Single(x.References).Node.Lineno);
    }

    [Theory]
    [InlineData("a: 'X'", 1)]
    [InlineData("def f(a: list['X'] | None) -> '''\n dict[X,\n \"X.y\"]''': pass", 3)]
    [InlineData("type A[T: 'X'] = 'X'", 2)]
    [InlineData("def f[X](a: 'X'): pass", 0)]
    [InlineData("a: 'not valid X'", 0)]
    [InlineData("a = 'X'", 0)]
    [InlineData("a: f('X')", 0)]
    [InlineData("a: '(lambda X: X)'", 0)]
    [InlineData("from typing import Literal as L\na: L['X']\nb: \"L['X']\"", 0)]
    [InlineData("import typing as t\na: 't.Literal[X.RED]'", 1)]
    [InlineData("from typing import Annotated\na: Annotated['X', 'X']", 1)]
    [InlineData("import typing\ntyping.cast('X', 'X')\nT = typing.TypeVar('X', bound='X')", 2)]
    [InlineData("from typing import Optional, TypeAlias\nA = Optional['X']\nB: TypeAlias = 'X'\nc: Optional['X']", 3)]
    [InlineData("__all__ = ['X'] + ['X']\n__all__ += ('X',)\n__all__.append('X')\n__all__.extend(['X'])", 5)]
    [InlineData("A = list['X'], dict[str, tuple['X', ...]], table['X']", 2)]
    [InlineData("import collections.abc\nA = collections.abc.Sequence['X']\ndef f(list): list['X']", 1)]
    [InlineData("def f():\n __all__ = ['X']", 0)]
    public void A_string_is_a_reference_where_it_names_a_type_or_an_export(string source, int count)
    {
        var model = SemanticModel.For(Ast.Parse(source + "\nclass X: pass"));

        Assert.Equal(count, model.Module.Lookup("X").References.Count);
    }

    [Theory]
    [InlineData("class C:\n x = x", true)]
    [InlineData("class C:\n x: x = None", true)]
    [InlineData("class C:\n if a: x = 1\n y = x", true)]
    [InlineData("class C:\n x = 1\n y = x", false)]
    public void A_class_reads_the_global_until_it_has_bound_the_name(string source, bool fallsBack)
    {
        var model = SemanticModel.For(Ast.Parse("import x\n" + source));

        Reference read = Assert.Single(model.Module.Children[0].Find("x")!.References);
        Assert.Equal(fallsBack ? model.Module.Lookup("x") : null, read.Fallback);
        Assert.Equal(fallsBack, model.Module.Lookup("x").References.Contains(read));
    }

    [Theory]
    [InlineData("import os.path\nos.path.join", "os.path.join")]
    [InlineData("import os.path as p\np.join", "os.path.join")]
    [InlineData("from os import path as p\np.join", "os.path.join")]
    [InlineData("from . import a\na.b", "top.sub.a.b")]
    [InlineData("from ..m import a\na", "top.m.a")]
    [InlineData("from ...m import a\na", "...m.a")]
    [InlineData("len", "builtins.len")]
    [InlineData("from io import open\nopen", "io.open")]
    [InlineData("if a: from io import open\nopen", "io.open builtins.open")]
    [InlineData("import os\nif a: import os\nos.sep", "os.sep")]
    [InlineData("try: import a as m\nexcept E: import b as m\nm.f", "a.f b.f")]
    [InlineData("try: import m\nexcept E: m = None\nm.f", "m.f ?")]
    [InlineData("import os\nj = os.path\nj.join", "?")]
    [InlineData("from os import *\nopen", "? builtins.open")]
    [InlineData("f().x", "?")]
    [InlineData("from a import f\nfrom b import f\nf", "b.f")]
    [InlineData("from a import f\nfrom b import *\nf", "a.f ?")]
    public void A_qualified_name_follows_imports_and_never_guesses(string source, string names)
    {
        Mod.Module tree = Ast.Parse(source);
        var model = SemanticModel.For(tree, package: "top.sub");
        Expr last = ((Stmt.Expr)tree.Body[^1]).Value;

        Assert.Equal(names, string.Join(' ', model.GetQualifiedNames(last).Select(name => name ?? "?")));
        Assert.Equal(names.Contains(' ') || names == "?" ? null : names, model.GetQualifiedName(last));
    }

    [Theory]
    [InlineData("import os\np = os.path\nj = p.join\nj", "os.path.join")]
    [InlineData("a = b\nb = a\na", null)]
    public void Assignments_are_followed_on_request(string source, string? name)
    {
        Mod.Module tree = Ast.Parse(source);

        Assert.Equal(name, SemanticModel.For(tree).GetQualifiedName(LastRead(tree), followAssignments: true));
    }

    [Fact]
    public void Imports_are_listed_with_their_variables()
    {
        var model = SemanticModel.For(Ast.Parse("lazy import a.b\nfrom .c import *\ndef f(): from . import d as e"));

        Assert.Equal(
            [("a.b", "a.b", "a", true), (".c", ".c.*", null, false), (".", ".d", "e", false)],
            model.Imports.Select(
                import => (import.Module, import.QualifiedName, import.Variable?.Name, import.IsLazy)));
        Assert.Same(model.Imports[2], model.Imports[2].Variable!.Bindings[0].Import);
    }

    [Fact]
    public void Each_node_has_the_scope_in_which_it_is_evaluated()
    {
        Mod.Module tree = Ast.Parse("@1\ndef f[T: 2](a: 3 = 4): [5 for b in 6 if 7]");
        var model = SemanticModel.For(tree);

        Assert.Equal(
            ["Module", "Annotation", "Annotation f", "Module", "Comprehension", "Function f", "Comprehension"],
            tree.Descendants<Expr.Constant>().OrderBy(n => (int)n.Value).Select(n => model.GetScope(n).ToString()));
        Assert.All(Ast.Walk(tree), node => Assert.NotNull(model.GetScope(node)));
        Assert.Equal("Function f", model.GetInnerScope(tree.Body[0])!.ToString());
        Assert.Throws<ArgumentException>(() => model.GetScope(new Stmt.Pass()));
    }

    [Fact]
    public void A_broken_file_and_an_unfinished_tree_have_models()
    {
        var broken = ParsedSource.From("import os\ndef f(a):\n  x = = 1\n  nonlocal q\n  return os, a, q\n");
        var unfinished =
            new Stmt.FunctionDef("f", null!, [null!, new Stmt.Return(new Expr.Name("f", ExprContext.Load))]);

        Assert.Single(SemanticModel.For(broken.Root).Module.Lookup("os").References);
        Assert.Single(SemanticModel.For(unfinished).Module.Lookup("f").References);
    }

    [Fact]
    public void A_quoted_type_has_a_tree_whose_names_are_resolved()
    {
        Mod.Module tree = Ast.Parse("import a.b as m\nx: 'list[m.T, \"m\", 1]' = 'm'");
        var model = SemanticModel.For(tree);
        var statement = (Stmt.AnnAssign)tree.Body[1];

        var type = (Expr.Subscript)model.GetQuotedType((Expr.Constant)statement.Annotation)!;
        Expr[] items = ((Expr.Tuple)type.Slice).Elts;
        Assert.Equal(["a.b.T", null, null], items.Select(item => model.GetQualifiedName(item)));
        Assert.Equal("a.b", model.GetQualifiedName(model.GetQuotedType((Expr.Constant)items[1])!));
        Assert.Equal(new SourceRange(1, 5, 1, 8), items[0].Range);
        Assert.Null(model.GetQuotedType((Expr.Constant)statement.Value!));
    }

    [Theory]
    [InlineData("len")]
    [InlineData("f().x")]
    [InlineData("1")]
    public void A_node_of_another_tree_is_refused(string source) => Assert.Throws<ArgumentException>(
        () => SemanticModel.For(Ast.Parse(source)).GetQualifiedName(Ast.ParseExpression(source)));

    [Fact]
    public void A_classs_cell_is_listed_once()
    {
        var model = SemanticModel.For(Ast.Parse("class C:\n def f():\n  nonlocal __class__\n  __class__ = __class__"));

        Assert.Single(model.Variables, variable => variable.Name == "__class__");
    }

    private static Expr.Name LastRead(Mod tree) => tree.Descendants<Expr.Name>()
        .Where(name => name is { Ctx: ExprContext.Load, Id: not "_" })
        .MaxBy(name => (name.Lineno, name.ColOffset))!;
}
