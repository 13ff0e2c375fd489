using PyAst.Analysis;
using PyAst.Syntax;

namespace PyAst.Projects.Modules;

/// <summary>Lists the imports of one file. It makes a model only for a file that needs a name's meaning.</summary>
/// <param name="tree">Its tree or outline.</param>
/// <param name="model">The tree's model, if there already is one.</param>
/// <param name="file">The file.</param>
/// <param name="hints">What its bytes tell.</param>
internal sealed class ImportReader(Mod.Module tree, SemanticModel? model, ProjectFile file, ImportHints hints)
{
    private const int MostShortModels = 2;

    private readonly List<WrittenImport> _found = [];
    private readonly Stack<(PythonNode Node, Setting Setting)> _pending = [];
    private readonly HashSet<string> _lazyModules = [];
    private int _shortModels;

    private SemanticModel Model => model ??= SemanticModel.For(tree);

    public WrittenImport[] Read()
    {
        Push(tree.Body, new Setting(file.Kind == FileKind.Stub ? ImportKind.Typing : ImportKind.Eager, false));
        while (_pending.Count > 0)
        {
            (PythonNode node, Setting setting) = _pending.Pop();
            if (node is Stmt.Import or Stmt.ImportFrom)
                Add((Stmt)node, setting);
            else if (node is Stmt statement)
                Enter(statement, setting);
            else
                ReadCalls(node, setting);
        }

        return hints.HasCalls ? [.. _found.OrderBy(static import => import.At)] : [.. _found];
    }

    private static bool IsScriptTest(Expr test) => test
        is Expr.Compare { Left: Expr.Name { Id: "__name__" }, Ops: [Cmpop.Eq], Comparators: [Expr.Constant] }
        or Expr.Compare { Left: Expr.Constant, Ops: [Cmpop.Eq], Comparators: [Expr.Name { Id: "__name__" }] };

    private static bool Suppresses(Withitem item) => item.ContextExpr
        is Expr.Call { Func: Expr.Name { Id: "suppress" } or Expr.Attribute { Attr: "suppress" } };

    private static bool MayImport(Stmt statement) => statement switch
    {
        Stmt.Assign assign => assign.Targets is [Expr.Name { Id: "__lazy_modules__" }],
        IFunctionDef function => !Outlines.ModuleOutline.IsSkipped(function.Body[^1]),
        _ => statement is not (Stmt.Expr or Stmt.Return or Stmt.Assert or Stmt.AugAssign or Stmt.Raise),
    };

    private void Push(Stmt[] statements, Setting setting)
    {
        for (int index = statements.Length - 1; index >= 0; index--)
        {
            if (hints.HasCalls || MayImport(statements[index]))
                _pending.Push((statements[index], setting));
        }
    }

    private void Enter(Stmt statement, Setting setting)
    {
        if (statement is Stmt.Assign { Targets: [Expr.Name { Id: "__lazy_modules__" }] } lazy)
            _lazyModules.UnionWith(lazy.Value.IterChildNodes<Expr.Constant>().Select(TextOf).OfType<string>());
        IReadOnlyList<StatementBlock> blocks = StatementBlock.Of(statement);
        for (int index = blocks.Count - 1; index >= 0; index--)
            Push(blocks[index].Statements, Within(statement, blocks[index], setting));
        if (!hints.HasCalls)
            return;
        foreach (PythonNode part in statement.IterChildNodes<PythonNode>())
        {
            if (part is not (Stmt or ExceptHandler or MatchCase))
                _pending.Push((part, setting));
        }

        static string? TextOf(Expr.Constant item) => (item.Value as PyStr)?.Value;
    }

    private Setting Within(Stmt statement, StatementBlock block, Setting outer) => statement switch
    {
        IFunctionDef => outer.AtLeast(ImportKind.Deferred),
        Stmt.ClassDef => outer,
        Stmt.With with => Array.Exists(with.Items, Suppresses) ? outer.AtLeast(ImportKind.Optional) : outer,
        Stmt.Try { Handlers: [] } => outer,
        Stmt.Try or Stmt.TryStar when block.Kind == BlockKind.Finally => outer,
        Stmt.If test when block.Kind == BlockKind.Body && IsScriptTest(test.Test) =>
            outer.AtLeast(ImportKind.Optional) with { IsForScript = true },
        Stmt.If test when MayBeKnown(test.Test) && IsDead(test, block) => outer.AtLeast(ImportKind.Typing),
        _ => outer.AtLeast(ImportKind.Optional),
    };

    /// <summary>A quick test that spares most files a model: flow decides no condition but these.</summary>
    private bool MayBeKnown(Expr test) => test is Expr.Constant || (hints.TypeChecking & WordUse.BeforeAs) != 0
        || (hints.TypeChecking != WordUse.None
            && test.Walk<Expr>().Any(static each => Dotted.LastWord(each) == "TYPE_CHECKING"));

    /// <summary>No later statement bears on a test at the top level, so a model of those up to it will do.</summary>
    private bool IsDead(Stmt.If test, StatementBlock block)
    {
        int index = model is null && ++_shortModels <= MostShortModels ? Array.IndexOf(tree.Body, test) : -1;
        SemanticModel enough =
            index < 0 ? Model : SemanticModel.For(new Mod.Module([.. tree.Body.Take(index + 1)], []));
        return !enough.IsReachable(block.Statements[0]);
    }

    private void Add(Stmt statement, Setting setting)
    {
        long at = Moment.Before(statement);
        if (statement is Stmt.ImportFrom from)
        {
            WrittenName[] names = Array.ConvertAll(from.Names, static name => new WrittenName(name.Name, name.Asname));
            ImportKind kind = KindOf(from.Module, from.IsLazy is 1, canBeLazy: names is not [{ Name: "*" }]);
            _found.Add(new(from.Level ?? 0, from.Module ?? "", names, kind, at) { IsForScript = setting.IsForScript });
            return;
        }

        var plain = (Stmt.Import)statement;
        foreach (Alias alias in plain.Names)
        {
            ImportKind kind = KindOf(alias.Name, plain.IsLazy is 1, canBeLazy: true);
            _found.Add(new(0, alias.Name, [], kind, at) { IsForScript = setting.IsForScript, Alias = alias.Asname });
        }

        ImportKind KindOf(string? module, bool isLazy, bool canBeLazy) =>
            isLazy || (canBeLazy && setting.Kind == ImportKind.Eager && _lazyModules.Contains(module ?? ""))
                ? setting.AtLeast(ImportKind.Deferred).Kind
                : setting.Kind;
    }

    private void ReadCalls(PythonNode node, Setting setting)
    {
        if (node is Expr.Call call && DynamicImports.NameOf(call) is not null
            && (hints.RenamesCalls || DynamicImports.Words.Contains(Dotted.LastWord(call.Func)))
            && DynamicImports.Loaded(call, Model, file.IsPackage) is { } target)
        {
            _found.Add(new WrittenImport(target.Level, target.Module, [], setting.Kind, Moment.Before(call))
            {
                IsForScript = setting.IsForScript,
            });
        }

        Setting inner = node switch
        {
            Expr.Lambda or Expr.GeneratorExp => setting.AtLeast(ImportKind.Deferred),
            Expr.IfExp or Expr.BoolOp => setting.AtLeast(ImportKind.Optional),
            _ => setting,
        };
        foreach (PythonNode child in node.IterChildNodes<PythonNode>())
            _pending.Push((child, inner));
    }

    private readonly record struct Setting(ImportKind Kind, bool IsForScript)
    {
        public Setting AtLeast(ImportKind kind) => kind > Kind ? this with { Kind = kind } : this;
    }
}
