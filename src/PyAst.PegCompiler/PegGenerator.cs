using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using PyAst.PegCompiler.Analysis;
using PyAst.PegCompiler.Emitting;
using PyAst.PegCompiler.Reading;

namespace PyAst.PegCompiler;

/// <summary>Compiles a <c>.peg</c> file into a token enum, and a fast, a diagnosing and a verdict parser.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class PegGenerator : IIncrementalGenerator
{
    private static readonly DiagnosticDescriptor BadGrammar =
        new("PEG001", "Mistake in the grammar", "{0}", "Grammar", DiagnosticSeverity.Error, isEnabledByDefault: true);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<GrammarFile> files = context.AdditionalTextsProvider
            .Where(static file => file.Path.EndsWith(".peg", StringComparison.OrdinalIgnoreCase))
            .Select(static (file, cancel) => new GrammarFile(file.Path, file.GetText(cancel)?.ToString() ?? ""));

        context.RegisterSourceOutput(files, Emit);
    }

    /// <summary>The generated files by name.</summary>
    /// <exception cref="GrammarException">The grammar has a mistake.</exception>
    internal static Dictionary<string, string> Compile(string path, string text)
    {
        Grammar grammar = GrammarReader.Read(text);
        Dictionary<string, string> files = new()
        {
            ["TokenKind.g.cs"] = ParserEmitter.EmitTokenKinds(grammar),
            ["FastParser.g.cs"] = ParserEmitter.Emit(new ParserRules(grammar, Parsers.Fast), path),
            ["DiagnosingParser.g.cs"] = ParserEmitter.Emit(new ParserRules(grammar, Parsers.Diagnosing), path),
        };
        if (grammar.Rules.Any(static rule => rule.Is(RuleTraits.Verdict)))
        {
            var verdicts = new ParserRules(Shapes.Of(grammar), Parsers.Fast) { HasShapes = true };
            files["VerdictParser.g.cs"] = ParserEmitter.Emit(verdicts, path);
        }

        return files;
    }

    private static void Emit(SourceProductionContext context, GrammarFile file)
    {
        try
        {
            foreach (KeyValuePair<string, string> source in Compile(file.Path, file.Text))
                context.AddSource(source.Key, source.Value);
        }
        catch (GrammarException mistake)
        {
            var place = new LinePosition(mistake.Line - 1, 0);
            var location = Location.Create(file.Path, default, new LinePositionSpan(place, place));
            context.ReportDiagnostic(Diagnostic.Create(BadGrammar, location, mistake.Message));
        }
    }

    private sealed record GrammarFile(string Path, string Text);
}
