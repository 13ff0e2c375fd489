using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PyAst.Analyzers.Switches;

/// <summary>The arm or the label of a switch that takes whatever is left.</summary>
internal static class Defaults
{
    public static bool IsDefault(SwitchExpressionArmSyntax arm) => arm.WhenClause is null && TakesAll(arm.Pattern);

    public static bool IsDefault(SwitchLabelSyntax label) => label is DefaultSwitchLabelSyntax
        || (label is CasePatternSwitchLabelSyntax { WhenClause: null } pattern && TakesAll(pattern.Pattern));

    public static SwitchExpressionArmSyntax? Of(SwitchExpressionSyntax node) => node.Arms.FirstOrDefault(IsDefault);

    public static SwitchSectionSyntax? Of(SwitchStatementSyntax node) =>
        node.Sections.FirstOrDefault(section => section.Labels.Any(IsDefault));

    private static bool TakesAll(PatternSyntax pattern) => pattern is DiscardPatternSyntax
        or VarPatternSyntax { Designation: SingleVariableDesignationSyntax or DiscardDesignationSyntax };
}
