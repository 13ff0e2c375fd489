
namespace PyAst.Parser.Tests.Editing;

public class RandomEditTests
{
    public const string Awkward = """"
        #!/usr/bin/env python
        """Doc."""
        import a, b as c; import d
        from .m import (
            one,
            two as deux,
        )
        total = (first
                 + second * (third)
                 - f(x for x in y))
        a, b = 1 .real, *c
        text = ('a'
                f'{b!r:>{width}} {c = } é'
                '''
          x''')
        table = {
            'k': [1, 2,
                  3],
            **rest,
        }

        @decorator
        @other(1)
        class Shape(Base, metaclass=Meta):
            size: int = 3

            async def area[T](self, /, a: T = 1, *rest, key=None, **more) -> float:
                global total, text
                if a: return -a ** 2
                elif not a and (key or
                                rest):
                    yield a, key; total += 1
                else:
                    if key:
                        del table['k'], text
                async with (open(a) as f,
                            lock):
                    await f.read(size=1, *rest)[1:2, ::3]
                return [p for p in rest
                        if p < 3 <= a
                        for q in p]


        for i in range(3): print(i); continue
        else: pass
        try:
            assert total, \
                t'{total :>3}'
        except (A, B) as error:
            raise C from error
        except D, E:
            x = lambda u, v=2: u if v else(w)
        finally:
            with a as b, c: y = (z := 1)
        match total:
            case [1, *others] | (2, 3) if others:
                pass
            case {'k': v, **r}: pass
            case Point(x=0), _:
                while(total)is not None: break
        """";

    [Theory]
    [InlineData("\n", "    ", false)]
    [InlineData("\n", "    ", true)]
    [InlineData("\r\n", "\t", true)]
    [InlineData("\r", "  ", false)]
    public void Random_changes_parse_to_the_tree_and_neither_lose_nor_double_a_comment(
        string lineEnd, string indent, bool comments)
    {
        const int Seeds = 300;
        string text = Awkward.Replace("    ", indent).ReplaceLineEndings(lineEnd);
        text = comments ? RandomEdits.WithComments(text) : text;
        int widened = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var source = ParsedSource.From(text);
            source.Style.LineWidth = seed % 3 == 0 ? 20 + (seed % 50) : null;
            var edits = new RandomEdits(source, seed);
            if (edits.Try(1 + (seed % 8)) is { } fault)
                Assert.Fail($"Seed {seed}: {fault}\n{string.Join('\n', edits.Log)}\n{source.ToSource()}");
            widened += source.Revise().Widened > 0 ? 1 : 0;
        }

        // Widening would hide a fault in any local rewrite, so it must stay rare.
        Assert.InRange(widened, 0, Seeds / 50);
    }
}
