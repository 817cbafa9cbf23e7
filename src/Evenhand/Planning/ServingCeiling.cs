using Evenhand.Pricing;
using Evenhand.Programs;
using Evenhand.Running;
using Row = Evenhand.Programs.IntegerProgram.Row;

namespace Evenhand.Planning;

/// <summary>
/// A ceiling on how many agents can have a positive value, from the maximums alone. Without minimums nobody needs a
/// worthless item, so the program has a variable a wish, where the exact one has a variable a pair.
/// </summary>
internal static class ServingCeiling
{
    public static IntegerProgram Of(Economy economy, Deadline deadline)
    {
        var program = new IntegerProgram(deadline);
        Row[] rows = Array.ConvertAll(economy.Rows, row => program.AtMost(ChoiceModel.Finite(row.Max)));
        foreach (Chooser chooser in economy.Choosers)
        {
            Row count = program.AtMost(chooser.Max);
            Row[] caps = Array.ConvertAll(chooser.Caps, cap => program.AtMost(ChoiceModel.Finite(cap.Max)));
            Row[] needsOne = Array.ConvertAll(chooser.Members, _ => program.AtMost(0).Plus(program.Add(0, 1, whole: true, gain: 1)));
            foreach (int entry in Enumerable.Range(0, chooser.Items.Length).Where(entry => chooser.Values.Any(values => values[entry] > 0)))
            {
                int taken = program.Add(0, 1, whole: true);
                count.Plus(taken);
                foreach (int cap in chooser.CapsOf is { } capsOf ? capsOf[entry] : [])
                    caps[cap].Plus(taken, chooser.Amount(cap, entry));
                foreach ((int row, long amount) in economy.RowsOf(chooser, entry))
                    rows[row].Plus(taken, amount);
                foreach ((Row member, double[] values) in needsOne.Zip(chooser.Values))
                    member.Plus(taken, -Math.Sign(values[entry]));
            }
        }
        return program;
    }
}
