using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using PyAst.Analysis;

namespace PyAst.Analyzers.Checking;

/// <summary>Checks constant patterns, templates, imports and names of holes, by giving them to the library.</summary>
internal sealed class PatternChecks(Origins origins, Action<Diagnostic> report)
{
    /// <summary>The library names each parameter that takes such a text after what it is.</summary>
    /// <param name="pattern">The pattern that the call is about, if any.</param>
    /// <param name="arguments">The arguments of the call.</param>
    public void CheckCall(IOperation? pattern, ImmutableArray<IArgumentOperation> arguments)
    {
        if (arguments.Named("pattern") is { ConstantValue.Value: string text } written)
            Report("pattern", written, ParsedPattern.Of(text).Fault);
        if (arguments.Named("hole") is { ConstantValue.Value: string } hole && origins.Of(pattern) is { } patterns)
            CheckHole([CodePattern.AnyOf(patterns)], hole, mayBeRun: true);
        if (arguments.Named("template") is { ConstantValue.Value: string code } template)
        {
            CodePattern[]? known = origins.Of(pattern);
            Report("template", template, known is null
                ? ParsedPattern.FaultOf(() => PatternSupport.CheckTemplate(code))
                : ParsedPattern.FaultOf(() => _ = new CodeRule(CodePattern.AnyOf(known), code)));
        }

        foreach (IOperation item in Operations.ItemsOf(arguments.Named("imports")) ?? [])
        {
            if (item.ConstantValue.Value is string import)
            {
                Report("import", item, ParsedPattern.FaultOf(
                    () => _ = new CodeRule(ParsedPattern.Of("$_").Pattern!, match => match.Node, import)));
            }
        }
    }

    /// <param name="match">A match, or its captures.</param>
    /// <param name="hole">The name that it is asked for.</param>
    /// <param name="mayBeRun">Whether a run can be asked for in this way.</param>
    public void CheckCapture(IOperation? match, IOperation? hole, bool mayBeRun)
    {
        if (hole is { ConstantValue.Value: string } && origins.Of(match) is { } patterns)
            CheckHole(patterns, hole, mayBeRun);
    }

    /// <summary>A match may be of any of the patterns, so a name is wrong only if it is wrong for all.</summary>
    private void CheckHole(CodePattern[] patterns, IOperation hole, bool mayBeRun)
    {
        string name = (string)hole.ConstantValue.Value!;
        string?[] faults = Array.ConvertAll(patterns, pattern =>
        {
            try
            {
                return PatternSupport.KindOf(pattern, name) is HoleKind.Expression or HoleKind.Name || mayBeRun
                    ? null
                    : $"$$${name} is a run: use Captures[\"{name}\"].Nodes";
            }
            catch (KeyNotFoundException lacking)
            {
                return lacking.Message;
            }
        });
        if (!faults.Contains(null))
        {
            Location place = hole is ILiteralOperation
                ? StringMap.Locate(hole, new SourceSpan(0, name.Length))
                : hole.Syntax.GetLocation();
            report(Diagnostic.Create(PythonRules.UnknownHole, place, Wording.Sentence(faults[0]!)));
        }
    }

    private void Report(string what, IOperation text, PatternException? fault)
    {
        if (fault is null)
            return;
        report(Diagnostic.Create(
            PythonRules.BadPython, StringMap.Locate(text, fault.Span), Wording.Of(what, fault.Reason)));
    }
}
