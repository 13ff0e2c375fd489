using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Checks.Versions;

/// <summary>Finds the uses of names that older versions' symbol tables refuse.</summary>
internal static class ScopeHistory
{
    public static void Examine(SemanticModel model, Findings findings)
    {
        SymbolTable table = model.Table;
        bool quotesAnnotations = FutureImports.Enable(model.Module.Node, FutureImports.Annotations);
        foreach (FormerFault fault in table.FormerFaults)
            findings.Require(fault.Node, fault.Construct, fault.FixedIn);
        if (table.Declarations.Count == 0)
            return;

        Dictionary<(Scope, Spelling), Stmt> lastDeclarations = [];
        foreach (DeclarationSite site in table.Declarations)
            lastDeclarations[(site.Symbol.Scope, site.Symbol.Name)] = site.Statement;
        for (int index = 0; index < table.Reads.Count; index++)
        {
            // Annotations used to be evaluated in the scope around them.
            (Expr.Name node, Symbol symbol) = (table.Reads[index].Node, table.Reads[index].Symbol);
            if (symbol.Scope is { Kind: ScopeKind.Annotation, Node: Stmt.AnnAssign or IFunctionDef, Parent: { } around }
                && lastDeclarations.TryGetValue((around, symbol.Name), out Stmt? declaration)
                && StartOf(node).CompareTo(StartOf(declaration)) < 0)
            {
                string construct = $"declaring '{node.Id}' after its use in an annotation";
                findings.Require(declaration, construct, quotesAnnotations ? 10 : 14);
            }
        }
    }

    private static (int, int) StartOf(PythonNode node) => (node.GetRange().Lineno, node.GetRange().ColOffset);
}
