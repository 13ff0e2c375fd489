using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace PyAst.Layers.Tests;

/// <summary>
/// A project's source with its generated code, compiled so that each name can be traced to its folder.
/// </summary>
internal sealed class Library
{
    private const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks;
        """;

    /// <summary>A project may use those before it.</summary>
    private static readonly string[] Assemblies =
        ["PyAst.Runtime", "PyAst.Parser", "PyAst.Analysis", "Tomlyn", "PyAst.Projects", "System.CommandLine"];

    private static readonly CSharpParseOptions Options = new(LanguageVersion.CSharp14, preprocessorSymbols: ["NET"]);

    private readonly ConcurrentDictionary<SyntaxTree, int> _ranks = [];
    private readonly string _folder;
    private readonly string[] _layers;
    private readonly Compilation _compilation;

    public Library(string name, string[] layers)
    {
        string root = typeof(Library).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(setting => setting.Key == "RepositoryRoot").Value!;
        (_folder, _layers) = (Path.Join(root, "src", name), layers);
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location))
            .Concat(Assemblies.TakeWhile(each => each != name)
                .Select(each => Path.Join(AppContext.BaseDirectory, $"{each}.dll")))
            .Select(path => MetadataReference.CreateFromFile(path));
        IEnumerable<SyntaxTree> files = Files("*.cs").Concat(Directory.GetFiles(Path.Join(root, "src", "Shared")))
            .Select(path => Parse(path, File.ReadAllText(path)));
        var written = CSharpCompilation.Create(
            name,
            files.Append(CSharpSyntaxTree.ParseText(Usings, Options)),
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        CSharpGeneratorDriver
            .Create(
                [new Generator.AsdlGenerator().AsSourceGenerator(), new PegCompiler.PegGenerator().AsSourceGenerator()],
                Files("*.asdl").Concat(Files("*.peg")).Select(path => new Input(path)),
                Options,
                new Settings())
            .RunGeneratorsAndUpdateCompilation(written, out _compilation, out _);
    }

    public string[] FindUpwardUses() =>
    [
        .. _compilation.SyntaxTrees.Where(tree => RankOf(tree) >= 0)
            .SelectMany(tree => FindUpwardUses(_compilation, tree)),
    ];

    /// <summary>The same for one more file.</summary>
    public string[] FindUpwardUsesIn(string path, string code)
    {
        SyntaxTree tree = Parse(Path.Join(_folder, path), code);
        return [.. FindUpwardUses(_compilation.AddSyntaxTrees(tree), tree)];
    }

    private static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, Options, path);

    private IEnumerable<string> Files(string pattern) =>
        Directory.GetFiles(_folder, pattern, SearchOption.AllDirectories)
            .Where(path => NameOf(path).Split('/')[0] is not ("bin" or "obj"));

    private string NameOf(string path) => Path.GetRelativePath(_folder, path).Replace('\\', '/');

    /// <summary>
    /// The nodes come before every layer. What the grammar generates is in the layer that its namespace names.
    /// </summary>
    private int RankOf(SyntaxTree? tree) => tree is null ? -1 : _ranks.GetOrAdd(tree, FindRank);

    private int FindRank(SyntaxTree tree)
    {
        bool isWritten = tree.FilePath.StartsWith(_folder, StringComparison.Ordinal);
        if (!isWritten && !tree.FilePath.Contains(nameof(PegCompiler), StringComparison.Ordinal))
            return -1;
        string layer = isWritten
            ? NameOf(tree.FilePath).Split('/')[0]
            : tree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>().Single().Name.GetLastToken().Text;
        Assert.Contains(layer, _layers);
        return Array.IndexOf(_layers, layer);
    }

    private IEnumerable<string> FindUpwardUses(Compilation compilation, SyntaxTree tree)
    {
        SemanticModel model = compilation.GetSemanticModel(tree);
        int rank = RankOf(tree);
        foreach (SyntaxNode use in tree.GetRoot().DescendantNodes())
        {
            if (use is not (SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax))
                continue;
            SymbolInfo meaning = model.GetSymbolInfo(use);
            string place = $"{NameOf(tree.FilePath)}:{tree.GetLineSpan(use.Span).StartLinePosition.Line + 1}";
            if (meaning is { Symbol: null, CandidateSymbols: [] }
                && use is not IdentifierNameSyntax { Identifier.Text: "nameof" or "notnull" or "unmanaged" }
                && model.GetTypeInfo(use).Type is IErrorTypeSymbol)
            {
                yield return $"{place} has the unknown name {use}";
            }

            if (meaning.CandidateReason == CandidateReason.Inaccessible)
                yield return $"{place} uses {meaning.CandidateSymbols[0].Name}, which is not public";

            // A partial class belongs to the first layer that declares it, and each member to its own.
            foreach (ISymbol symbol in meaning.Symbol is { } sure ? [sure] : meaning.CandidateSymbols)
            {
                int used = symbol is INamespaceSymbol ? -1
                    : symbol.Locations.Select(home => RankOf(home.SourceTree)).DefaultIfEmpty(-1).Min();
                if (used > rank)
                    yield return $"{place} uses {symbol.Name} of {_layers[used]}";
            }
        }
    }

    private sealed class Input(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(File.ReadAllText(path));
    }

    private sealed class Settings : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new NamespaceSetting();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class NamespaceSetting : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key.EndsWith("Namespace", StringComparison.Ordinal) ? "PyAst" : null) is not null;
    }
}
