namespace PyAst.Analysis;

/// <summary>A source with what is known of it, and the one model that says what its names mean.</summary>
public sealed class AnalyzedFile
{
    private readonly Lazy<SemanticModel> _model;

    /// <summary>Takes a file as it is now. Its model is made when it is first needed.</summary>
    public AnalyzedFile(ParsedSource source, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        Source = source;
        Options = options is null ? new AnalysisOptions() : options with { };

        // The model keeps a copy, so that it does not change with the options.
        AnalysisOptions own = Options with { };
        _model = new(() => SemanticModel.For(source.Root, own));
    }

    /// <summary>The text and the tree.</summary>
    public ParsedSource Source { get; }

    /// <summary>Its kind, its module's name, its target version and its project.</summary>
    public AnalysisOptions Options { get; }

    /// <summary>What its names mean.</summary>
    public SemanticModel Model => _model.Value;

    /// <summary>For work that seldom needs a model, and should not make one in vain.</summary>
    internal SemanticModel? ModelIfMade => _model.IsValueCreated ? _model.Value : null;
}
