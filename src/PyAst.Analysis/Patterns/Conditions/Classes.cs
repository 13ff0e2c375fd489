using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>Follows the bases of a class through the project.</summary>
internal static class Classes
{
    /// <summary>No class has more ancestors. The limit also ends a circle, and bounds the recursion.</summary>
    private const int MostBases = 200;

    public static Verdict DerivesFrom(HoleItem item, FullNames wanted)
    {
        Verdict itself = item.Expression is { } node ? wanted.Test(item.File, node) : Verdict.No;
        return itself.IsYes || (wanted.Has("object") && Sorts.Test(item, BoundTo.Class).IsYes)
            ? Verdict.Yes
            : itself.Or(new Ancestry(item, found => IsWanted(found, wanted, item), wanted).Test());
    }

    public static Verdict Defines(HoleItem item, string[] members) => new Ancestry(
        item,
        found => Verdict.Of(found.Class is { } type && found.File.Model.GetInnerScope(type) is { } body
            && Array.Exists(members, member => body.Find(member) is not null)),
        null).Test();

    private static Verdict IsWanted(ValueSource found, FullNames wanted, HoleItem item)
    {
        if (found.FullName is { } name && wanted.Has(name))
            return Verdict.Yes;
        if (found.BuiltIn is { } builtIn)
            return Verdict.Of(BuiltInClasses.AncestorsOf(builtIn).Any(wanted.Has));
        if (found.Class is { } type)
            return Verdict.Of(wanted.Has(type.Name));
        return found.IsModule || found.Binding is { Kind: BindingKind.Function } || !MayDerive(found, wanted)
            ? Verdict.No
            : Verdict.Maybe($"the bases of {(found.FullName is { } full ? $"'{full}'" : item)} cannot all be read");
    }

    /// <summary>What is outside the project knows nothing of it, and the standard library only of itself.</summary>
    private static bool MayDerive(ValueSource found, FullNames wanted)
    {
        if (found.Binding is not null || found.FullName?.Split('.')[0] is not { Length: > 0 } package)
            return true;
        return Array.Exists(wanted.Packages, other => other == package || other.Any(letter => letter == '*')
            || (package is not ("typing" or "abc")
                && (StandardLibrary.Contains(other) || !StandardLibrary.Contains(package))
                && found.File.OtherModules?.Open(ModuleName.Parse(other)) is null));
    }

    /// <summary>Asks whether something is true of a class or of any that it derives from.</summary>
    private sealed class Ancestry(HoleItem item, Func<ValueSource, Verdict> test, FullNames? wanted)
    {
        private readonly Dictionary<Stmt.ClassDef, Verdict> _known = [];

        public Verdict Test() => Among(ValueSource.Of(item).Select(ClassOf).OfType<ValueSource>());

        /// <summary>A method's first parameter stands for its class, and any other variable for none.</summary>
        private static ValueSource? ClassOf(ValueSource found)
        {
            if (found.Binding is null || found.Class is not null)
                return found;
            if (found.Binding is not { Node: Arg parameter, Scope: { Node: IFunctionDef method } scope }
                || scope.EnclosingClass?.Node is not Stmt.ClassDef type)
            {
                return null;
            }

            SemanticModel model = found.File.Model;
            bool isSelf = parameter == (method.Args.Posonlyargs.FirstOrDefault() ?? method.Args.Args.FirstOrDefault())
                && model.GetScope(scope.Node) == scope.EnclosingClass
                && Array.TrueForAll(method.DecoratorList, d => model.Means(d, "builtins.staticmethod") == Certainty.No);
            return isSelf ? ValueSource.Declared(found.File, type) : null;
        }

        private Verdict Among(IEnumerable<ValueSource> sources) =>
            Verdict.Whichever(sources, Of, () => $"{item}, or a base of it, may be one of several classes");

        private Verdict Of(ValueSource found)
        {
            Verdict own = test(found);
            if (own.IsYes || found.Class is not { } type)
                return own;
            if (_known.TryGetValue(type, out Verdict known))
                return known;
            if (_known.Count == MostBases)
                return Verdict.Maybe($"{item} has more than {MostBases} bases");
            _known[type] = Verdict.No;
            return _known[type] = Verdict.Any(type.Bases, node => OfBase(found.File, node));
        }

        private Verdict OfBase(SearchedFile file, Expr node)
        {
            while (node is Expr.Subscript generic)
                node = generic.Value;
            Verdict named = wanted?.Test(file, node) ?? Verdict.No;
            return named.IsYes ? named
                : named.Or(Among(
                    ValueSource.Of(file, node) is [_, ..] sources ? sources : [new ValueSource(file, null, null)]));
        }
    }
}
