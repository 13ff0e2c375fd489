using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Carries over what a match's definitions have and its pattern does not write, such as decorators.</summary>
/// <param name="match">The match.</param>
/// <param name="sources">For definitions and parameters of the new code, those of the pattern that they follow.</param>
internal sealed class KeptParts(CodeMatch match, Dictionary<PythonNode, OpenPart> sources)
{
    /// <summary>
    /// Pairs a template's definitions and parameters with a pattern's: by name, and the others in order.
    /// </summary>
    /// <returns>For each of <see cref="PartsOf"/> the template, the pattern's part or null.</returns>
    public static OpenPart?[] Pair(Snippet template, CodePattern pattern)
    {
        List<OpenPart> free = [.. pattern.Compiled.OpenParts];
        PythonNode[] parts = PartsOf(template, template.Body);
        var pairs = new OpenPart?[parts.Length];
        foreach (bool byName in (bool[])[true, false])
        {
            for (int index = 0; index < parts.Length; index++)
            {
                PythonNode part = parts[index];
                pairs[index] ??= free.Find(open => open.Node is Arg == part is Arg
                    && (!byName || NameOf(open.Node, pattern.Snippet) == NameOf(part, template)));
                free.Remove(pairs[index]!);
            }
        }

        return pairs;
    }

    public static PythonNode[] PartsOf(Snippet template, Stmt[] body) =>
    [
        .. new Mod.Module(body, []).Descendants<PythonNode>().Where(node =>
            StatementBlock.IsDefinition(node)
            || (node is Arg arg && template.HoleOf(arg.Identifier) is not { IsRun: true })),
    ];

    /// <summary>Refuses to drop the parts of a definition that the new code has no place for.</summary>
    public void RequireAllPlaced()
    {
        foreach (OpenPart part in match.Pattern.Compiled.OpenParts.Where(part => part.Node is not Arg))
        {
            PythonNode? heir = sources.FirstOrDefault(pair => pair.Value == part).Key;
            foreach ((FieldDescriptor field, _) in Unwritten(part, (PythonNode)match.InRegister(part.Register)!))
            {
                if (heir is null || !heir.Descriptor.Fields.Any(own => own.Name == field.Name))
                    throw Lost(field);
            }
        }
    }

    public Parameter Complete(Parameter parameter)
    {
        if (!sources.TryGetValue(parameter.Node, out OpenPart? part))
            return parameter;
        var old = (Parameter)match.InRegister(part.Register)!;
        Carry(part, old.Node, parameter.Node);
        bool kindWasOpen = part.Kind == ParameterKind.PositionalOrKeyword && parameter.Kind == part.Kind;

        // The old node has the place in the text, with its spacing and its comment.
        bool isSame =
            old.Node.Identifier == parameter.Node.Identifier && old.Node.Annotation == parameter.Node.Annotation;
        return new Parameter(
            isSame ? old.Node : parameter.Node, kindWasOpen ? old.Kind : parameter.Kind, parameter.Default);
    }

    public void Complete(PythonNode definition)
    {
        if (!sources.TryGetValue(definition, out OpenPart? part))
            return;
        var old = (PythonNode)match.InRegister(part.Register)!;
        Carry(part, old, definition);
        KeptDocstrings.PutFirst(old, definition, match);
    }

    private static string? NameOf(PythonNode node, Snippet snippet) =>
        Occurrences.NameOf(node) is var name && snippet.HoleOf(name) is { } hole ? hole.ToString() : name;

    private static IEnumerable<(FieldDescriptor Field, object Value)> Unwritten(OpenPart part, PythonNode old) =>
        old.Descriptor.Fields.Where(field => Items.IsLeftOpen(part.Node, field) && !Items.IsLeftOpen(old, field))
            .Select(field => (field, field.GetValue(old)!));

    private static UnfitException Lost(FieldDescriptor field) => new("the pattern leaves out " + field.Name switch
    {
        "decorator_list" => "decorators",
        "type_params" => "type parameters",
        _ => "an annotation",
    } + ", which would be lost");

    private void Carry(OpenPart part, PythonNode old, PythonNode heir)
    {
        SameCode same = match.Searched.SameCode;
        foreach ((FieldDescriptor field, object kept) in Unwritten(part, old))
        {
            FieldDescriptor target = heir.Descriptor.Fields.First(own => own.Name == field.Name);
            object? written = target.GetValue(heir);
            if (kept is object[] items)
            {
                IEnumerable<object> added =
                    ((object[])written!).Where(one => !items.Any(item => same.Holds(item, one)));
                target.SetValue(heir, Lists.ToField([.. items, .. added], target));
            }
            else
            {
                target.SetValue(heir, written is null || same.Holds(kept, written) ? kept : throw Lost(field));
            }
        }
    }
}
