using System.Text;
using PyAst.Analysis.Scopes;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Analysis.Refactoring;

/// <summary>Writes a new name into each node that mentions a variable, and can take that back.</summary>
internal sealed class Respelling(Variable variable, string newName)
{
    private readonly Stack<Action> _undo = new();

    /// <summary>Makes the changes. It returns a refusal if one of them cannot be made.</summary>
    public RenameResult? Apply()
    {
        foreach (Binding binding in variable.Bindings)
            Respell(binding.Node);
        List<DeclarationSite> declarations = variable.Scope.Model.Table.Declarations;
        foreach (DeclarationSite site in declarations.Where(site => site.Symbol.Variable == variable))
        {
            string[] names = (site.Statement as Stmt.Global)?.Names ?? ((Stmt.Nonlocal)site.Statement).Names;
            Set(names[site.Position], newName, name => names[site.Position] = name);
        }

        IEnumerable<Reference> own = variable.References.Where(use => use.Variable == variable);
        foreach (IGrouping<Expr, Reference> uses in own.GroupBy(use => use.Node))
        {
            if (uses.Key is not Expr.Constant { Value: PyStr text } quote)
                Respell(uses.Key);
            else if ((uses.First().Kind == ReferenceKind.Export ? newName : Rewrite(text.Value, uses)) is { } changed)
                Set<PyValue>(text, changed, value => quote.Value = value);
            else
                return new RenameResult($"'{variable.Name}' is hidden by escapes in a string within a string", quote);
        }

        return null;
    }

    public void Undo()
    {
        while (_undo.Count > 0)
            _undo.Pop()();
    }

    /// <summary>
    /// Where a name is in the outermost string's value. Escapes in an inner string can make this wrong.
    /// </summary>
    private static SourceSpan Locate(Expr.Name name, Quote quote, Dictionary<Quote, SourceLines> locators)
    {
        SourceSpan SpanIn(Quote holder, Expr node) => (locators.TryGetValue(holder, out SourceLines? lines)
            ? lines
            : locators[holder] = new SourceLines((string)holder.Node.Value)).SpanOf(node.Range);

        SourceSpan span = SpanIn(quote, name);
        for (; quote.Outer is { } outer; quote = outer)
        {
            // What an inner string's text has beyond its value is a prefix and two equal quotes.
            SourceSpan literal = SpanIn(outer, quote.Node);
            int extra = literal.Length - ((string)quote.Node.Value).Length;
            span = new SourceSpan(literal.Start + ((extra + 1) / 2) + span.Start, span.Length);
        }

        return span;
    }

    private string? Rewrite(string text, IEnumerable<Reference> uses)
    {
        Dictionary<Quote, SourceLines> locators = [];
        var output = new StringBuilder();
        int copied = 0;
        IEnumerable<SourceSpan> spans =
            uses.Select(use => use.InString!.Value).Select(use => Locate(use.Name, use.Quote, locators));
        foreach (SourceSpan span in spans.OrderBy(span => span.Start))
        {
            if (span.Start < copied || span.End > text.Length
                || !Spells(text.Substring(span.Start, span.Length)))
            {
                return null;
            }

            output.Append(text, copied, span.Start - copied).Append(newName);
            copied = span.End;
        }

        return output.Append(text, copied, text.Length - copied).ToString();
    }

    private bool Spells(string text) => PythonNames.IsIdentifier(text) && PythonNames.Normalize(text) == variable.Name;

    private void Respell(PythonNode node)
    {
        if (node is Alias alias)
        {
            Set(alias.Asname, alias.Name == newName ? null : newName, name => alias.Asname = name);
            return;
        }

        Set(Occurrences.NameOf(node)!, newName, node switch
        {
            Expr.Name use => name => use.Id = name,
            Arg parameter => name => parameter.Identifier = name,
            IFunctionDef function => name => function.Name = name,
            Stmt.ClassDef type => name => type.Name = name,
            ExceptHandler handler => name => handler.Name = name,
            Pattern.MatchAs capture => name => capture.Name = name,
            Pattern.MatchStar star => name => star.Name = name,
            Pattern.MatchMapping mapping => name => mapping.Rest = name,
            TypeParam.TypeVar parameter => name => parameter.Name = name,
            TypeParam.ParamSpec parameter => name => parameter.Name = name,
            TypeParam.TypeVarTuple parameter => name => parameter.Name = name,
            _ => throw new ArgumentException($"{node.NodeKind} holds no name.", nameof(node)),
        });
    }

    private void Set<T>(T old, T value, Action<T> set)
    {
        set(value);
        _undo.Push(() => set(old));
    }
}
