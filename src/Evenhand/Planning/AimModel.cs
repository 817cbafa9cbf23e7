using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Running;
using Evenhand.Storage;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Planning;

/// <summary>An <see cref="Aim"/> as an integer program, with every chooser spelt out.</summary>
internal static class AimModel
{
    private const int MostSegments = 60;

    public static ChoiceModel Of(Economy economy, Aim aim, Allocation? known, Deadline deadline)
    {
        Instance instance = economy.Instance;
        var model = new ChoiceModel(economy, new IntegerProgram(deadline), known is null ? null : economy.BundlesOf(known));
        long[]? knownLoads = known is null ? null : aim.Even?.Loads(known);
        double[] shares = aim.Even?.Shares(instance) ?? [];
        long[]? sizes = aim.Even?.GoesBySize(instance) == true ? instance.Rules.Caps.Sizes : null;
        Row[] loads = [.. shares.Select(_ => model.Program.Equal(0))];
        foreach ((int index, Chooser chooser) in economy.Choosers.Index())
        {
            int[] variables = model.Spell(index, Adjacency.Range(chooser.Items.Length), entry =>
                chooser.Members.Sum(member => aim.PairGain(member, chooser.Items[entry]))
            );
            foreach ((int member, int agent) in chooser.Members.Index())
            {
                if (aim.Serves)
                    AddServed(model, variables.Where((_, entry) => chooser.Values[member][entry] > 0), known?.ValueOf(agent) > 0);
                if (aim.Even == Side.Agents)
                    foreach ((int variable, int item) in variables.Zip(chooser.Items))
                        loads[agent].Plus(variable, sizes?[item] ?? 1);
            }
            if (aim.Even == Side.Items)
                foreach ((int variable, int item) in variables.Zip(chooser.Items))
                    loads[item].Plus(variable, chooser.Members.Length);
        }
        foreach ((int member, Row load) in loads.Index().Where(load => load.Item.Terms.Count > 0))
        {
            long most =
                aim.Even == Side.Items
                    ? economy.Rows[member].Max
                    : (long)load.Terms.Select(term => term.Factor).OrderDescending().Take(instance.Rules.MaxItems[member]).Sum();
            AddSquare(model, load, most, 1 / Math.Max(shares[member], double.Epsilon), knownLoads?[member] ?? 0);
        }
        return model;
    }

    /// <summary>Makes a load, which the row sums up, cost its square times a factor: exactly if it is small, and else in segments.</summary>
    public static void AddSquare(ChoiceModel model, Row load, long most, double factor, long known)
    {
        long length = 1 + most / (load.Terms.All(term => term.Factor <= SizeLimits.GroupSize) ? long.MaxValue : MostSegments);
        for (long from = 0; from < most; from += length)
            load.Plus(model.Add(0, length, -factor * (2 * from + length), Math.Clamp(known - from, 0, length), isWhole: false), -1);
    }

    private static void AddServed(ChoiceModel model, IEnumerable<int> valued, bool isKnownToBe)
    {
        Row needsOne = model.Program.AtMost(0).Plus(model.Add(0, 1, gain: 1, isKnownToBe ? 1 : 0));
        foreach (int variable in valued)
            needsOne.Plus(variable, -1);
    }
}
