using System.Text.Json.Nodes;
using TestMatrix.Collecting;
using TestMatrix.Evaluating;

namespace TestMatrix.Reporting;

internal static class Report
{
    private const int BarWidth = 40;

    public static void PrintJson(List<TestResult> tests)
    {
        JsonObject matrix = [];
        foreach (IGrouping<string, string> model in ByModel(tests))
            matrix[model.Key] = new JsonArray([.. model.Select(id => JsonValue.Create(id))]);
        Tool.Print(matrix);
    }

    public static void PrintRanking(List<TestResult> tests)
    {
        var ranking = ByModel(tests).Select(ids => (Model: ids.Key, Count: ids.Count()))
            .OrderByDescending(entry => entry.Count).ToList();
        if (ranking.Count == 0)
        {
            Tool.Print("No test is known to load a model.");
            return;
        }

        int width = ranking.Max(entry => entry.Model.Length), most = ranking[0].Count;
        foreach ((string model, int count) in ranking)
        {
            string bar = new('█', Math.Max(1, count * BarWidth / most));
            Tool.Print($"{model.PadRight(width)}  {$"{count}".PadLeft($"{most}".Length)} {bar}");
        }

        List<TestResult> loading = tests.FindAll(test => test.Models.Length + test.Doubts.Length > 0);
        List<TestResult> kept = Reduction.Choose(loading);
        Tool.Print("");
        Tool.Print($"These {kept.Count} of {loading.Count} tests cover each model and each pair of parameter values:");
        kept.ForEach(test => Tool.Print(test.Id));
    }

    /// <summary>Prints each doubt once, with the tests that it bears on.</summary>
    public static void PrintDoubts(List<TestResult> tests, IEnumerable<Load> onImport)
    {
        var doubts = onImport.Select(load => (Load: load, Id: (string?)null))
            .Concat(tests.SelectMany(test => test.Doubts.Select(load => (Load: load, Id: (string?)test.Id))))
            .GroupBy(one => (File: one.Load.Place.Module.Path, one.Load.Place.Line, one.Load.Doubt), one => one.Id)
            .OrderBy(doubt => doubt.Key.File, StringComparer.Ordinal).ThenBy(doubt => doubt.Key.Line);
        foreach (var doubt in doubts)
        {
            Tool.Warn($"{Path.GetRelativePath(".", doubt.Key.File)}:{doubt.Key.Line}: {doubt.Key.Doubt}");
            foreach (string id in doubt.OfType<string>().Distinct())
                Tool.Warn($"    in {id}");
        }
    }

    private static IEnumerable<IGrouping<string, string>> ByModel(List<TestResult> tests) => tests
        .SelectMany(test => test.Models.Select(model => (model, test.Id))).Distinct()
        .GroupBy(use => use.model, use => use.Id)
        .OrderBy(ids => ids.Key, StringComparer.Ordinal);
}
