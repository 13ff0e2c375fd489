Console.WriteLine(Script.Summary);
