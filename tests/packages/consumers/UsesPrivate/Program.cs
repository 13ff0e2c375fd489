Console.WriteLine(Shapes.Figures.Describe());
