using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>
/// Does to a text that means the tree what can be judged only from its lines: quotes, width, comments.
/// </summary>
/// <remarks>A step with work to do reads the changed statements again; that for comments, the whole text.</remarks>
internal sealed class Finisher(Document source, Requests requests, Verifier verifier)
{
    /// <param name="draft">The text.</param>
    /// <param name="hasNewFields">Whether it has a field of an f-string that was not copied from the source.</param>
    /// <exception cref="InvalidTreeException">An f-string needs a newer Python than the options allow.</exception>
    public Draft Finish(Draft draft, bool hasNewFields)
    {
        if (hasNewFields)
        {
            bool isStrict = QuoteFitter.IsStrict(source.Options);
            draft = draft.WithEditsAroundRuns(
                rest => new QuoteFitter(Read(rest).Map, rest, isStrict).Fit(source.Map, RefuseFormatted));
        }

        if (requests.Style.LineWidth is { } width && LineBreaker.MayBreak(draft, width))
        {
            CodeMap file = source.Map;
            draft = draft.WithEditsAroundRuns(rest => new LineBreaker(Read(rest).Map, rest, width, file).Break());
        }

        if (draft.Strays.Count > 0 || requests.Notes.Count > 0)
            draft = draft.With(EditComments(Read(draft), draft.Strays));
        return draft;
    }

    private Document Read(Draft draft) => verifier.Read(draft.Text);

    private List<SourceEdit> EditComments(Document document, List<Stray> strays)
    {
        var editor = new CommentEditor(document);
        editor.Place(strays);
        if (requests.Notes.Count == 0)
            return editor.Finish();

        ILookup<PythonNode, int> places = verifier.Locate(document, requests.Notes.Select(note => note.Node));
        CodeMap map = document.Map;
        foreach (Note note in requests.Notes)
        {
            foreach (int found in places[note.Node])
            {
                Extent tokens = map.TokensOf(found);
                int last = StatementBlock.IsCompound(note.Node) ? map.LineOf(tokens.First).Last : tokens.Last;
                editor.Apply(note, map.OuterTokensOf(found).First, last);
            }
        }

        return editor.Finish();
    }

    private InvalidTreeException RefuseFormatted(string literal) => new(new TreeProblem(
        verifier.Root,
        $"the f-string {new PyStr(literal)} needs Python 3.12, and FeatureVersion is {source.Options.FeatureVersion}: "
        + "before that, a field cannot hold a backslash, a comment or the quotes around it"));
}
