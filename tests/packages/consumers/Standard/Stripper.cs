using PyAst;

namespace Standard
{
    public sealed class Stripper : NodeTransformer
    {
        public static string Strip(string source) =>
            Ast.Dump(new Stripper().Visit(Ast.Parse(source)), new DumpOptions { AnnotateFields = false });

        protected override Replacement<Stmt> VisitAssert(Stmt.Assert node) => null;

        protected override Replacement<Stmt> VisitPass(Stmt.Pass node) => Replacement.Of<Stmt>(node, new Stmt.Break());
    }
}
