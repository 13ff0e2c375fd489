Console.WriteLine(Standard.Stripper.Strip("assert a\npass\n"));
