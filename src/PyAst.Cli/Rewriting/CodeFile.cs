using System.Text;
using PyAst.Analysis;
using PyAst.Analysis.Notebooks;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Rewriting;

/// <summary>A module or a notebook, as <c>find</c> and <c>rewrite</c> see it.</summary>
internal abstract class CodeFile
{
    public abstract ParsedSource Source { get; }

    /// <summary>The first of its syntax errors, or null.</summary>
    public abstract Finding? FirstError { get; }

    /// <param name="input">The file.</param>
    /// <param name="toSave">Whether to load it so that <see cref="Save"/> refuses it if it changes meanwhile.</param>
    /// <exception cref="InvalidDataException">It is named as a notebook, and is none.</exception>
    public static CodeFile Open(Input input, bool toSave = false)
    {
        (string name, var options) = (input.Name, new PythonParseOptions { FileName = input.Name });
        return input.IsNotebook
            ? new NotebookFile(name, toSave ? Notebook.Load(name, options) : Notebook.From(input.Bytes.Span, options))
            : new ModuleFile(toSave ? ParsedSource.Load(name, options) : ParsedSource.From(input.Bytes.Span, options));
    }

    /// <summary>Whether a match is in code that the user wrote.</summary>
    public abstract bool Shows(CodeMatch match);

    public abstract Finding At(CodeMatch match, string kind, string message);

    public abstract string TextAt(SourceSpan span);

    public abstract byte[] ToBytes();

    public abstract byte[] ToDiff();

    /// <returns>Whether the file has changed.</returns>
    public abstract bool Save();

    private sealed class ModuleFile(ParsedSource source) : CodeFile
    {
        public override ParsedSource Source => source;

        public override Finding? FirstError => source.Errors is [var error, ..] ? Finding.Of(error) : null;

        public override bool Shows(CodeMatch match) => true;

        public override Finding At(CodeMatch match, string kind, string message) =>
            Finding.At(source.FileName!, source, match.Span, kind, message);

        public override string TextAt(SourceSpan span) => source.Text.Substring(span.Start, span.Length);

        public override byte[] ToBytes() => source.ToBytes();

        public override byte[] ToDiff() => source.ToDiffBytes();

        public override bool Save() => source.Save();
    }

    private sealed class NotebookFile(string name, Notebook notebook) : CodeFile
    {
        public override ParsedSource Source => notebook.Source;

        public override Finding? FirstError => notebook.Errors is [var error, ..] ? Finding.Of(error) : null;

        public override bool Shows(CodeMatch match) => notebook.Locate(match.Span) is not null;

        public override Finding At(CodeMatch match, string kind, string message) =>
            Finding.At(name, notebook.Locate(match.Span)!, kind, message);

        public override string TextAt(SourceSpan span) =>
            notebook.Locate(span)?.Text ?? Source.Text.Substring(span.Start, span.Length);

        public override byte[] ToBytes() => notebook.ToBytes();

        public override byte[] ToDiff() => Encoding.UTF8.GetBytes(notebook.ToDiff());

        public override bool Save() => notebook.Save();
    }
}
