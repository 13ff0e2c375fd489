namespace PyAst.Analysis.Tests.Scopes;

public sealed class AnalyzedFileTests
{
    [Theory]
    [InlineData("shop.cart", false, "shop.sums.total")]
    [InlineData("shop.cart", true, "shop.cart.sums.total")]
    public void A_relative_import_starts_from_the_files_package(string module, bool isPackage, string expected)
    {
        var options = new AnalysisOptions { ModuleName = ModuleName.Parse(module), IsPackage = isPackage };
        var file = new AnalyzedFile(ParsedSource.From("from .sums import total\ntotal"), options);

        Assert.Equal(Certainty.Yes, file.Model.Means(((Stmt.Expr)file.Source.Root.Body[1]).Value, expected));
    }
}
