using System.Text.RegularExpressions;
using PyAst.Analysis.Scopes;
using PyAst.Checking;
using PyAst.Syntax;

namespace PyAst.Analysis.Imports;

/// <summary>Finds the imports that may be needed by something other than the code which reads their names.</summary>
internal sealed class ImportKeepers
{
    private const string All = "__all__";
    private const int LongestQuotedCode = 1000;

    private static readonly Regex Words = new(@"\w+", RegexOptions.CultureInvariant);
    private static readonly Regex Doctest = new(@"^[ \t]*>>> .*(\n[ \t]*\.\.\. .*)*", RegexOptions.Multiline);

    private readonly ImportContext _context;
    private readonly HashSet<string> _names;
    private readonly Dictionary<Variable, bool> _isKept = [];

    /// <summary>The names in code that the model cannot see: in strings, type comments and broken lines.</summary>
    private readonly HashSet<string> _mentioned = [];

    /// <summary>The names that pytest or an ORM may look up: a test's parameters, and strings of one word.</summary>
    private readonly HashSet<string> _asked = [];

    private readonly bool _keepsEvery;
    private bool _exportsAnything;

    /// <param name="context">The file, whose tree has not changed yet.</param>
    /// <param name="variables">Those that will be asked about.</param>
    public ImportKeepers(ImportContext context, IEnumerable<Variable> variables)
    {
        ParsedSource source = context.File.Source;
        (_context, _names) = (context, [.. variables.Select(variable => variable.Name)]);
        _keepsEvery = context.Comments.KeepsEveryImport;
        HashSet<PythonNode> prose = [];
        foreach (PythonNode node in Ast.Walk(source.Root))
        {
            if (node is Stmt.Expr { Value: Expr.Constant text })
                prose.Add(text);
            else if (node is Expr.Constant { Value: PyStr value } other && context.Model.GetQuotedType(other) is null)
                ReadString(value.Value, prose.Contains(node));
            else if (node is IFunctionDef function
                && (function.Name.StartsWith("test", StringComparison.Ordinal) || function.DecoratorList.Length > 0))
                _asked.UnionWith(function.Args.IterChildNodes<Arg>().Select(parameter => parameter.Identifier));
            else if (node is Stmt statement && ChangesExports(statement))
                ReadExports(statement);
        }

        _mentioned.UnionWith(source.Comments.Select(comment => comment.Text).Where(IsTypeComment).SelectMany(NamesIn));
        _mentioned.UnionWith(
            source.SkippedSpans.SelectMany(span => NamesIn(source.Text.Substring(span.Start, span.Length))));
    }

    public bool Keeps(ImportedName import)
    {
        Variable variable = import.Variable!;
        if (!_isKept.TryGetValue(variable, out bool isKept))
            _isKept[variable] = isKept = Keeps(variable);
        bool isMember = import.Statement is Stmt.ImportFrom && variable.Scope.Kind == ScopeKind.Module;
        return isKept || FutureImports.IsFuture(import.Statement) || import.Alias.Name == import.Alias.Asname
            || (isMember && (_asked.Contains(variable.Name) || IsNamed("conftest")))
            || _context.Comments.IsMarked(import)
            || Cells.Of(_context.File.Source)?.IsTimed(import.Statement.Lineno) == true;
    }

    /// <summary>Whether another module may import the name from this one. This is the costly question.</summary>
    public bool IsTaken(Variable variable) =>
        variable.Scope.Kind == ScopeKind.Module
        && _context.File.Options is { OtherModules: { } others, ModuleName: { } own }
        && others.IsTaken(own, variable.Name);

    private static bool IsTypeComment(string comment) =>
        comment.TrimStart('#', ' ').StartsWith("type:", StringComparison.Ordinal);

    private static bool ChangesExports(Stmt statement) => statement switch
    {
        Stmt.Assign assign => Array.Exists(assign.Targets, IsExports),
        Stmt.AugAssign assign => IsExports(assign.Target),
        Stmt.AnnAssign assign => IsExports(assign.Target),
        Stmt.Expr { Value: Expr.Call { Func: Expr.Attribute method } } => IsExports(method.Value),
        Stmt.ImportFrom import => Array.Exists(import.Names, alias => (alias.Asname ?? alias.Name) == All),
        _ => false,
    };

    private static bool IsExports(Expr target) =>
        ((target as Expr.Subscript)?.Value ?? target) is Expr.Name { Id: All };

    private bool Keeps(Variable variable) => _keepsEvery || _mentioned.Contains(variable.Name)
        || variable.Scope.Kind == ScopeKind.Class || variable.Declarations.Count > 0
        || (variable.Scope.Kind == ScopeKind.Module
            && (_exportsAnything || _context.File.Options.IsPackage || IsNamed("__init__")))
        || _context.Model.FindDynamicUse(variable) is not null;

    private bool IsNamed(string module) => _context.File.Options.ModuleName?.Last == module
        || Path.GetFileNameWithoutExtension(_context.File.Source.FileName) == module;

    private IEnumerable<string> NamesIn(string text) =>
        Words.Matches(text).Cast<Match>().Select(word => word.Value).Where(_names.Contains);

    /// <summary>An <c>__all__</c> that is made of strings holds their words. Any other may hold anything.</summary>
    private void ReadExports(Stmt statement)
    {
        foreach (PythonNode node in Ast.Walk((statement as Stmt.AnnAssign)?.Value ?? (PythonNode)statement))
        {
            if (node is Expr.Constant { Value: PyStr text })
                _mentioned.UnionWith(NamesIn(text.Value));
            _exportsAnything |= node is Alias or Expr.Name { Id: not (All or "list" or "tuple" or "sorted" or "str") };
        }
    }

    private void ReadString(string text, bool isProse)
    {
        if (!NamesIn(text).Any())
            return;
        _mentioned.UnionWith(Doctest.Matches(text).Cast<Match>().SelectMany(example => NamesIn(example.Value)));
        if (isProse || text.Length > LongestQuotedCode)
            return;
        if (_names.Contains(text))
        {
            _asked.Add(text);
        }
        else if (Array.Find([$"({text}\n)", text], code => SyntaxCheck.IsValid(code)) is { } code)
        {
            _mentioned.UnionWith(Ast.Walk(Ast.Parse(code))
                .Select(node => (node as Alias)?.Name ?? (node as Expr.Name)?.Id).OfType<string>());
        }
    }
}
