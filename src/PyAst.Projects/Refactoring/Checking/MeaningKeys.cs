using PyAst.Projects.Modules;

namespace PyAst.Projects.Refactoring.Checking;

/// <summary>Writes a meaning as a text that is the same before and after a change which keeps it.</summary>
/// <param name="change">What is meant to change.</param>
/// <param name="isBefore">Whether the change has yet to be applied to each meaning.</param>
internal sealed class MeaningKeys(NameChange change, bool isBefore)
{
    public string Of(Resolution meaning) => string.Join(
        " ",
        meaning.Definitions.Select(Of).Append(meaning.Unknown is null ? "" : meaning.IsMissing ? "!" : "?")
            .OrderBy(static each => each, StringComparer.Ordinal));

    private string Of(Definition definition)
    {
        if (definition.Kind is DefinitionKind.Local or DefinitionKind.Outside)
            return $"{definition.Kind}:{Respell(Dotted.Join(definition.Name, definition.Attributes))}";
        string key = NameChange.KeyOf(definition.Module!, definition.Name);
        return Dotted.Join(isBefore ? change.Apply(key) : key, Respell(definition.Attributes));
    }

    /// <summary>What cannot be followed is renamed only as a doubt, and so is the same under either word.</summary>
    private string Respell(string name)
    {
        if (!change.IsRename)
            return name;
        string[] parts = name.Split('.');
        for (int index = parts.Length > 1 ? 1 : 0; index < parts.Length; index++)
            parts[index] = parts[index] == change.OldWord ? change.NewWord : parts[index];
        return string.Join(".", parts);
    }
}
