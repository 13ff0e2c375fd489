using PyAst.CodeWriting;
using PyAst.PegCompiler.Analysis;

namespace PyAst.PegCompiler.Emitting;

internal sealed record RuleContext(ParserRules Table, Rule Rule, string Path, CodeWriter Writer, TokenTests Tests);

/// <summary>
/// Writes one rule's body as flat code with jumps. Each piece falls through when it matches and jumps to the label
/// that it is given when it does not, leaving the position for whoever carries on to restore.
/// </summary>
internal abstract class RuleEmitter(RuleContext context)
{
    protected const string RuleFailed = "failed";

    private readonly Dictionary<string, string> _variables = [];
    private int _names;
    private bool _gathers;

    protected Rule Rule => context.Rule;

    protected ParserRules Table => context.Table;

    protected TokenTests Tests => context.Tests;

    public void Emit()
    {
        DeclareVariables();
        EmitBody();
        if (Rule.Type is null)
            Write("return true;");
        Label(RuleFailed);
        Write("return default;");
    }

    protected virtual void EmitBody() => EmitChoice(Rule.Body, RuleFailed, RuleFailed, []);

    /// <param name="choice">The alternatives.</param>
    /// <param name="noMatch">Where to go, with the position unchanged, if none applies.</param>
    /// <param name="fail">Where to go if one fails after it was committed to.</param>
    /// <param name="following">What comes after it in the rule.</param>
    protected abstract void EmitChoice(RuleChoice choice, string noMatch, string fail, IEnumerable<Item> following);

    /// <summary>Where an optional part goes when it fails after it was committed to.</summary>
    protected abstract string AfterCommitting(string skip, string fail);

    protected virtual void EmitResult(Result result)
    {
        if (!_gathers)
        {
            WriteCode("return ", result.Value, ";");
            return;
        }

        string value = NewName("value");
        WriteCode($"{Rule.Type}? {value} = ", result.Value, ";");
        Write($"Lists.Top = listsTop; return {value};");
    }

    /// <param name="items">The items to match.</param>
    /// <param name="fail">Where to go if one does not.</param>
    /// <param name="failAfterCut">Where to go instead once a cut is passed.</param>
    /// <param name="following">What comes after them in the rule.</param>
    protected void EmitSequence(
        IReadOnlyList<Item> items, string fail, string failAfterCut, IEnumerable<Item> following)
    {
        for (int index = 0; index < items.Count; index++)
        {
            if (items[index] is Cut)
                fail = failAfterCut;
            else
                EmitItem(items[index], fail, items.Skip(index + 1).Concat(following));
        }
    }

    protected virtual void EmitItem(Item item, string fail, IEnumerable<Item> following)
    {
        switch (item)
        {
            case Terminal terminal:
                Write($"if (!({Tests.Test(0, terminal.Kinds)})) goto {fail};");
                Write("Advance(1);");
                break;
            case Call call:
                string failure = Table[call].Type is null ? "false" : Table.HasShapes ? Shapes.None : "null";
                Write($"if ({Invocation(call)} is {failure}) goto {fail};");
                break;
            case Capture capture:
                EmitCapture(capture, fail);
                break;
            case RuleChoice choice:
                EmitChoice(choice, fail, fail, following);
                break;
            case Optional optional:
                string skip = NewName("skip");
                EmitChoice(optional.Body, skip, AfterCommitting(skip, fail), following);
                Label(skip);
                break;
            case Loop loop:
                string again = NewName("again"), enough = NewName("enough");
                Label(again);
                EmitChoice(loop.Body, enough, AfterCommitting(enough, fail), following);
                Write($"goto {again};");
                Label(enough);
                break;
            case Predicate predicate:
                WriteCode("if (!(", predicate.Condition, $")) goto {fail};");
                break;
            case Effect effect:
                WriteCode("{ ", effect.CSharp, "; }");
                break;
            case Result result:
                EmitResult(result);
                break;
            case Failure:
                Write($"goto {fail};");
                break;
            default:
                throw new GrammarException($"rule '{Rule.Name}' cannot use a {item.GetType().Name} there", Rule.Line);
        }
    }

    /// <summary>
    /// Saves the position and what <paramref name="items"/> capture, and gives the code that restores it.
    /// </summary>
    protected string Save(IEnumerable<Item> items)
    {
        string mark = NewName("mark");
        Write($"int {mark} = Position;");
        string restore = $"Rewind({mark});";
        IEnumerable<Capture> captures = items.SelectMany(ParserRules.Flatten).OfType<Capture>();
        foreach (string variable in captures.Select(capture => capture.Variable).Distinct())
        {
            Write($"var {mark}_{variable} = {variable};");
            restore += $" {variable} = {mark}_{variable};";
        }

        return restore;
    }

    protected string NewName(string stem) => stem + ++_names;

    protected void Label(string label) => Write(label + ":;");

    protected void Write(string line) => context.Writer.WriteLine(line);

    /// <summary>Writes the grammar's C# so that the compiler's errors point at the grammar.</summary>
    protected void WriteCode(string before, CSharp code, string after) => context.Writer.WriteLines($"""
        #line {code.Line} "{context.Path}"
        {before}{code.Text}{after}
        #line default
        """);

    protected static string Invocation(Call call) => $"{Names.Method(call.Rule)}({call.Arguments})";

    private void EmitCapture(Capture capture, string fail)
    {
        string target = capture.Variable;
        (string append, string appended) = Table.HasShapes
            ? ($"{target} = {target}.With(", ");")
            : ($"{target} = Lists.Add({target}, ", ", Position);");
        switch (capture.Source)
        {
            case Terminal when !capture.Gathers:
                EmitItem(capture.Source, fail, []);
                Write($"{target} = Position - 1;");
                break;
            case Call call:
                string value = NewName("item");
                string failed = Table.HasShapes ? $"var {value} && {value} == {Shapes.None}" : $"not {{ }} {value}";
                WriteCode("if (", new CSharp(Invocation(call), call.Line), $" is {failed}) goto {fail};");
                Write(capture.Gathers ? $"{append}{value}{appended}" : $"{target} = {value};");
                break;
            case Effect effect when capture.Gathers:
                WriteCode(append, effect.CSharp, appended);
                break;
            default:
                throw new GrammarException($"'{target}' cannot capture that", Rule.Line);
        }
    }

    private void DeclareVariables()
    {
        foreach (RuleVariable local in Rule.Locals)
            _variables.Add(local.Name, $"{local.Type} {local.Name} = default;");
        _variables["start"] = "int start = Position;";

        // Calls come first, since they tell the type of a list that C# values join too.
        IEnumerable<Capture> captures = ParserRules.Flatten(Rule.Body).OfType<Capture>();
        foreach (Capture capture in captures.OrderBy(capture => capture.Source is Effect))
        {
            _gathers |= capture.Gathers && !Table.HasShapes;
            if (!_variables.ContainsKey(capture.Variable))
                _variables.Add(capture.Variable, Declaration(capture));
        }

        foreach (RuleVariable parameter in Rule.Parameters)
            _variables.Remove(parameter.Name);
        foreach (string declaration in _variables.Values)
            Write(declaration);
        if (_gathers)
            Write("int listsTop = Lists.Top;");
    }

    private string Declaration(Capture capture) => capture.Source switch
    {
        Terminal => $"int {capture.Variable} = NoToken;",
        Call when Table.HasShapes =>
            $"{(capture.Gathers ? Shapes.ListType : Shapes.Type)} {capture.Variable} = default;",
        Call call when Table[call].Type is { } type =>
            capture.Gathers ? $"Gathered<{type}> {capture.Variable} = default;" : $"{type}? {capture.Variable} = null;",
        _ => throw new GrammarException($"declare the type of '{capture.Variable}' after 'with'", Rule.Line),
    };
}
