Console.WriteLine(Standard.Stripper.Strip("assert a\npass\n"));
Console.WriteLine(StandardRecords.Records.StartOfLine(new PyAst.Text.TextPosition(2, 5)).Column);
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(new { Sum = new StandardRecords.Sums.Sum.One(7) }));
