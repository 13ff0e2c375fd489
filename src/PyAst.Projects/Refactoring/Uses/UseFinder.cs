using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Lists, in one walk, the dotted names and the strings of a file that hold any of some words.</summary>
internal sealed class UseFinder
{
    private readonly NamesInFile _names;
    private readonly HashSet<string>? _words;
    private readonly HashSet<Expr> _taken = [];

    /// <param name="names">The file.</param>
    /// <param name="words">Null for all dotted names, and no other strings.</param>
    public UseFinder(NamesInFile names, IEnumerable<string>? words)
    {
        (_names, _words) = (names, words is null ? null : [.. words]);
        List<DottedUse> uses = [];
        foreach (PythonNode node in Ast.Walk(names.Source.Root))
        {
            DottedUse? use = node switch
            {
                Expr.Name name when IsWanted(name.Id) && name.Ctx != ExprContext.Store => OfCode(name),
                Expr.Attribute access when HasWord(access) => OfCode(access),
                Expr.Call call when _words is null || HasText(call) => LiteralNames.Of(call, names),
                _ => null,
            };
            if (use is not null && Array.Exists(use.Parts, IsWanted))
                uses.Add(use);
            if (node is Expr.Constant { Value: PyStr text } constant && _words is not null && HasWord(text.Value))
                Strings.Add(constant);
            else if (node is Keyword { Arg: { } word } keyword && _words?.Contains(word) == true)
                Keywords.Add(keyword);
        }

        if (_words is null || Strings.Count > 0)
            uses.AddRange(FindQuoted());
        HashSet<Expr> read = [.. uses.Select(static use => use.Node)];
        Strings.RemoveAll(read.Contains);
        Uses =
        [
            .. uses.OrderBy(static use => Moment.Before(use.Node))
                .ThenBy(static use => use.Kind == UseKind.Annotation ? use.SpanOf(0)?.Start : 0),
        ];
    }

    /// <summary>The names in code, quoted annotations and well-known calls, in source order. Imports are not.</summary>
    public DottedUse[] Uses { get; }

    /// <summary>The other strings that hold one of the words, docstrings and <c>__all__</c> among them.</summary>
    public List<Expr.Constant> Strings { get; } = [];

    public List<Keyword> Keywords { get; } = [];

    /// <summary>The quoted annotations in which the words that are names could not be told from the others.</summary>
    public HashSet<Expr> Unclear { get; } = [];

    private bool IsWanted(string word) => _words is null || _words.Contains(word);

    private bool HasWord(string text)
    {
        foreach (string word in _words!)
        {
            if (text.Length >= word.Length && text.Contains(word) && TextWords.Has(text, word))
                return true;
        }

        return false;
    }

    private bool HasText(Expr.Call call)
    {
        foreach (Expr argument in call.Args)
        {
            if (argument is Expr.Constant { Value: PyStr text } && HasWord(text.Value))
                return true;
        }

        return Array.Exists(call.Keywords, static each => each.Arg is "target" or "attribute" or "name" or "in_dict");
    }

    private bool HasWord(Expr node)
    {
        for (; node is Expr.Attribute access; node = access.Value)
        {
            if (IsWanted(access.Attr))
                return true;
        }

        return node is Expr.Name name && IsWanted(name.Id);
    }

    /// <summary>The walk meets the outermost attribute first, which takes those inside it.</summary>
    private DottedUse? OfCode(Expr node)
    {
        if (_taken.Remove(node))
            return null;
        List<Expr> chain = [node];
        while (chain[^1] is Expr.Attribute access)
        {
            chain.Add(access.Value);
            _taken.Add(access.Value);
        }

        chain.Reverse();
        string[] parts =
            [.. chain.Select(static each => (each as Expr.Attribute)?.Attr ?? (each as Expr.Name)?.Id ?? "")];
        return new DottedUse(
            UseKind.Code,
            node,
            parts,
            index => chain[index] is Expr.Attribute
                ? _names.Source.GetNameSpan(chain[index]) : _names.Source.GetSpan(chain[index]),
            count => count < chain.Count ? _names.ResolveOwner(chain[count - 1]) : _names.Resolve(node))
        {
            CodeOf = count => chain[count - 1],
        };
    }

    private IEnumerable<DottedUse> FindQuoted()
    {
        string text = _names.Source.Text;
        HashSet<Expr> wanted = [.. Strings];
        IEnumerable<Reference> references = _names.Model.Variables.SelectMany(static each => each.References)
            .Where(
                read => read.Kind == ReferenceKind.StringAnnotation && (_words is null || wanted.Contains(read.Node)));
        foreach (IGrouping<Expr, Reference> quoted in references.Distinct().GroupBy(static read => read.Node))
        {
            ILookup<string, SourceSpan[]> written = TextWords.FindDotted(text, _names.Source.GetSpan(quoted.Key))
                .ToLookup(spans => WordAt(spans[0]));
            foreach (IGrouping<Variable, Reference> reads in quoted.GroupBy(static read => read.Variable))
            {
                SourceSpan[][] chains = [.. written[reads.Key.Name]];
                if (chains.Length != reads.Count() && IsWanted(reads.Key.Name))
                    Unclear.Add(quoted.Key);
                foreach (SourceSpan[] spans in chains)
                {
                    string[] parts = Array.ConvertAll(spans, WordAt);
                    if (!Array.Exists(parts, IsWanted))
                        continue;
                    yield return new DottedUse(
                        UseKind.Annotation,
                        quoted.Key,
                        parts,
                        index => spans[index],
                        count => _names.Resolve(reads.Key, string.Join(".", parts, 1, count - 1)))
                    {
                        Variable = reads.Key,
                    };
                }
            }
        }

        string WordAt(SourceSpan span) => PythonNames.Normalize(text.Substring(span.Start, span.Length));
    }
}
