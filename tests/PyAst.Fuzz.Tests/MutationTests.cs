using System.Text;

namespace PyAst.Fuzz.Tests;

public class MutationTests
{
    [Theory]
    [InlineData("python", 10_000)]
    [InlineData("analysis", 2_000)]
    [InlineData("literal", 10_000)]
    [InlineData("json", 10_000)]
    [InlineData("asdl", 500)]
    public void Damaged_input_is_accepted_or_refused_as_documented(string name, int count)
    {
        Target target = Target.Named(name)!;
        byte[][] seeds = [.. target.Seeds()], words = target.Words();
        var random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < count; i++)
        {
            byte[] input = seeds[i % seeds.Length];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
                input = Mutate(input, words[random.Next(words.Length)], random);

            if (Record.Exception(() => accepted += target.Run(input) ? 1 : 0) is { } error)
                Assert.Fail($"{Convert.ToBase64String(input)}\n{Encoding.UTF8.GetString(input)}\n{error}");
        }

        // Mutations that all passed, or all failed, would try only half of the code.
        Assert.InRange(accepted, count / 100, count - (count / 100));
    }

    private static IEnumerable<byte> Repeat(byte[] part, int count) =>
        Enumerable.Repeat(part, count).SelectMany(bytes => bytes);

    private static byte[] Mutate(byte[] input, byte[] word, Random random)
    {
        int start = random.Next(input.Length + 1);
        int end = Math.Min(start + random.Next(8), input.Length);
        return random.Next(7) switch
        {
            0 => [.. input[..start], .. input[end..]],
            1 => [.. input[..start], .. word, .. input[start..]],
            2 => [.. input[..start], .. word, .. input[end..]],
            3 => [.. input[..start], (byte)random.Next(256), .. input[end..]],
            4 => [.. input[..start], .. Repeat(input[start..end], random.Next(250)), .. input[end..]],
            5 => [.. input[..start], .. input[random.Next(input.Length + 1)..]],
            _ => input[..end],
        };
    }
}
