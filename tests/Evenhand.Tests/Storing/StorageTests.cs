using Evenhand.Storage;

namespace Evenhand.Tests.Storing;

public class StorageTests
{
    [Fact]
    public void A_podium_picks_what_sorting_does() => Cases.ForSeeds(500, random =>
        {
            int levels = random.GetItems([2, 1000], 1)[0];
            double[] scores =
            [
                .. Enumerable.Range(0, random.Next(400)).Select(_ => random.Next(5) == 0 ? double.NegativeInfinity : random.Next(levels)),
            ];
            int size = random.Next(1, 50);
            var topK = new TopK();
            int[] picked = topK.Pick(scores, size).ToArray();
            Assert.Equal(scores.Where(double.IsFinite).OrderDescending().Take(size), picked.Distinct().Select(place => scores[place]));
            Assert.All(Enumerable.Range(0, scores.Length).Except(picked), place => Assert.True(scores[place] <= topK.Bar));
        });

    [Fact]
    public void A_line_log_gives_back_every_line() => Cases.ForSeeds(200, random =>
        {
            var log = new LineLog();
            List<int> lines = [];
            for (int line = 0, step = 0; lines.Count < 100; line = random.Next(20) == 0 ? 0 : line + step)
            {
                step = random.Next(4) == 0 ? random.Next(3) : step;
                log.Note(lines.Count, line);
                lines.Add(line);
            }
            Assert.Equal(lines, Enumerable.Range(0, lines.Count).Select(log.LineAt));
        });
}
