using Evenhand.Storage;

namespace Evenhand.TwoValue;

/// <summary>Puts the three phases into words. It exists only while a trace is on.</summary>
internal sealed class Narration(Instance instance, Action<string> write)
{
    public void Phase1(int[] loads, Adjacency bundles)
    {
        write($"Phase 1: split the wanted items as evenly as possible ({Words.Count(bundles.Edges, "item")}).");
        for (int agent = 0; agent < loads.Length; agent++)
        {
            string items =
                loads[agent] == 0 ? "nothing" : Words.List([.. bundles[agent].ToArray().Select(item => instance.Items[item])], 20);
            write($"  {instance.Agents[agent]} gets {items} (value {Value(agent, loads[agent], 0)}).");
        }
    }

    public void Phase2(int items) => write($"Phase 2: give each remaining item to the poorest ({Words.Count(items, "item")}).");

    public void Added(int poor, int big, int small) => write($"  {Gain(poor, big, small)} gets a small item.");

    public void Phase3() => write("Phase 3: move big items from the richest to the poorest while that raises the product.");

    public void Moved(int rich, int richBig, int poor, int big, int small) =>
        write(
            $"  {instance.Agents[rich]} ({Value(rich, richBig, 0)} -> {Value(rich, richBig - 1, 0)}) gives a big item to {Gain(poor, big, small)}."
        );

    public void Done(int moves) => write($"  No {(moves > 0 ? "further " : "")}move helps.");

    public void CountsDidNotFit() => write("These counts could not be placed within the rules, so the allocation was repaired.");

    private string Gain(int agent, int big, int small) =>
        $"{instance.Agents[agent]} ({Value(agent, big, small)} -> {Value(agent, big, small + 1)})";

    private string Value(int agent, int big, int small) =>
        Words.Value(big * instance.Valuation.OfWish(agent, 0) + small * instance.Valuation.OfOther(agent));
}
