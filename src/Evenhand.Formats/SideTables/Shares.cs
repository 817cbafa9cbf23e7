using System.Numerics;
using Evenhand.Formats.Reading;

namespace Evenhand.Formats.SideTables;

/// <summary>Weights as a will states them: 1/3 or 25%. They are put over one denominator, so that a third stays exact.</summary>
internal sealed class Shares(Intake intake)
{
    private const int MostParts = 1000;

    private readonly Dictionary<int, (decimal Parts, int Whole)> _stated = [];

    public void Set(int agent, string cell, Numbers numbers)
    {
        if (cell.EndsWith('%'))
            _stated[agent] = (numbers.Parse(cell.AsSpan()[..^1].TrimEnd()), 100);
        else if (cell.Split('/', StringSplitOptions.TrimEntries) is [string parts, string whole])
            _stated[agent] = (numbers.Parse(parts), Numbers.Whole(numbers.Parse(whole), "the denominator"));
        else
            intake.Builder.SetWeight(agent, numbers.Parse(cell));
        if (_stated.TryGetValue(agent, out (decimal Parts, int Whole) share) && (share.Parts <= 0 || share.Parts > share.Whole))
            throw new InvalidInputException($"{Words.Quote(cell)} is no share of a whole. Write one like 1/3 or 25%.");
    }

    /// <summary>A blank would weigh 1, which beside shares is the whole, so everyone needs one.</summary>
    public void Apply()
    {
        if (_stated.Count == 0)
            return;
        if (intake.Builder.Agents.Where((_, agent) => !_stated.ContainsKey(agent)).ToArray() is [_, ..] without)
            throw new InvalidInputException(
                $"some weights are shares such as 1/3 or 25%, and {Words.List(without)} {(without.Length == 1 ? "has" : "have")} none. Write everyone's that way, or use plain numbers for all."
            );
        BigInteger common = _stated.Values.Aggregate(BigInteger.One, (multiple, share) =>
            multiple * share.Whole / BigInteger.GreatestCommonDivisor(multiple, share.Whole)
        );
        decimal scale = (decimal)BigInteger.Min(common, MostParts);
        foreach ((int agent, (decimal parts, int whole)) in _stated)
            intake.Builder.SetWeight(agent, parts * scale / whole);
        decimal percent = Math.Round(_stated.Values.Sum(share => 100 * share.Parts / share.Whole), 1);
        if (percent != 100)
            intake.Note($"The shares add up to {Words.Value(percent)}%, so they count in proportion to each other.");
    }
}
