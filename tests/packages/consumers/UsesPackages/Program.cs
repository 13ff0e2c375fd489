Console.WriteLine(Script.Summary);
Console.WriteLine(Shapes.Figures.Describe());
