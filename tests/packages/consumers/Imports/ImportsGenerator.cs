using Imports.Report;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PyAst;

namespace Imports;

[Generator]
public sealed class ImportsGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.AdditionalTextsProvider, static (output, file) =>
        {
            Mod.Module tree = Ast.Parse(file.GetText()!.ToString());
            var summary = new Summary([.. tree.Descendants<Alias>().Select(alias => alias.Name)]);
            string literal = SymbolDisplay.FormatLiteral(summary.Dump(), quote: true);
            output.AddSource("Script.g.cs", $"static class Script {{ public const string Summary = {literal}; }}");
        });
}
