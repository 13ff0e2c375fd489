using System.Text;
using BenchmarkDotNet.Attributes;

namespace PyAst.Benchmarks;

/// <summary>Each stage on its own. One operation is one pass over the whole corpus.</summary>
[MemoryDiagnoser]
public class Stages
{
    private readonly byte[][] _sources = Sources;
    private string[] _texts = [];
    private Mod.Module[] _trees = [];

    internal static byte[][] Sources { get; set; } = [];

    // Trees are kept only for the stages that need them, since they change what a collection costs.
    [GlobalSetup(Targets = [nameof(Walk), nameof(Visit), nameof(Transform), nameof(Dump), nameof(Unparse)])]
    public void KeepTrees() => _trees = Array.ConvertAll(_sources, source => Ast.Parse(source));

    [GlobalSetup(Target = nameof(ParseStrings))]
    public void KeepTexts() => _texts = Array.ConvertAll(_sources, s => Encoding.UTF8.GetString(s).TrimStart('\uFEFF'));

    [Benchmark]
    public int Tokenize() => _sources.Sum(source => Ast.Tokenize(source).Count);

    [Benchmark(Baseline = true)]
    public int ParseBytes() => _sources.Sum(source => Ast.Parse(source).Body.Length);

    [Benchmark]
    public int ParseStrings() => _texts.Sum(text => Ast.Parse(text).Body.Length);

    [Benchmark]
    public int ParseWithSource() => _sources.Sum(source => ParsedSource.From(source).Root.Body.Length);

    [Benchmark]
    public int Walk() => _trees.Sum(tree => Ast.Walk(tree).Count());

    [Benchmark]
    public void Visit() => Array.ForEach(_trees, new EmptyVisitor().Visit);

    [Benchmark]
    public void Transform() => Array.ForEach(_trees, tree => new EmptyTransformer().Visit(tree));

    [Benchmark]
    public long Dump() => _trees.Sum(tree => (long)Ast.Dump(tree).Length);

    [Benchmark]
    public long Unparse() => _trees.Sum(tree => (long)Ast.Unparse(tree).Length);

    private sealed class EmptyTransformer : NodeTransformer;
}
